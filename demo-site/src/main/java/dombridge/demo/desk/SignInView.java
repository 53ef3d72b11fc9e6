package dombridge.demo.desk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.net.URLEncoder;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks a name and a password, and goes on to the page that was asked for. */
final class SignInView implements View {
  static final String PATH = "/desk/sign-in";

  record SignIn(@Nullable String name, @Nullable String password) {}

  private final Tab tab;

  private SignInView(Tab tab) {
    this.tab = tab;
    tab.dom("sign-in").on("do", this::signIn);
  }

  static View open(Tab tab) {
    return Staff.named(tab.user()) == null ? new SignInView(tab) : View.redirect(next(tab));
  }

  static String leadingTo(String address) {
    return PATH + "?next=" + URLEncoder.encode(address, UTF_8);
  }

  private void signIn(DomEvent event) {
    SignIn form = event.form(SignIn.class);
    Staff staff = Staff.named(Objects.toString(form.name(), "").strip());
    if (staff == null || !Staff.PASSWORD.equals(form.password())) {
      throw HubException.invalid(Map.of("password", "The name or the password is wrong."));
    }
    event.page().signIn(staff.name().toLowerCase(Locale.ROOT), next(tab));
  }

  /** Anybody can write a link to this page, so it leads only to the desk's own addresses. */
  private static String next(Tab tab) {
    String next = tab.query("next");
    return next.matches("/desk(/(?!sign-in)[\\w-]+){0,2}(\\?[\\w=&%+.*-]*)?")
        ? next
        : TicketListView.PATH;
  }

  @Override
  public Html render() {
    return DeskLayout.signedOut(
        "Sign in",
        Html.of(
            """
            <form class="card sign-in" rel="dombridge sign-in">
              <h1>Sign in</h1>
              <p class="hint">This is a demo. Sign in as <kbd>agent</kbd> or <kbd>manager</kbd>,
                with the password <kbd>{}</kbd>. Only the manager may delete tickets.</p>
              {}{}
              <button class="primary">Sign in</button>
            </form>
            """,
            Staff.PASSWORD,
            Fields.input("Name", "name", "text", "username", null),
            Fields.input("Password", "password", "password", "current-password", null)));
  }
}
