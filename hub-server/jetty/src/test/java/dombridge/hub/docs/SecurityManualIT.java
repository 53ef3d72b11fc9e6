package dombridge.hub.docs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/security.md. */
class SecurityManualIT {
  private static final Manual PAGE = Manual.page("docs/security.md");

  @RegisterExtension final Hubs hubs = new Hubs();
  private final List<String> tickets = new CopyOnWriteArrayList<>(List.of("7", "8"));

  private record Login(String user, String password) {}

  private interface Passwords {
    boolean match(String user, String password);
  }

  private static boolean isManager(String user) {
    return "manager".equals(user);
  }

  private static void configure(HubConfig config) {
    config.internalEvents("ticket:**");
  }

  private void guard(Hub hub) {
    hub.dom("delete")
        .require(event -> isManager(event.user()))
        .on("do", event -> tickets.remove(event.value()));
  }

  private static String curl(HubServer hub) {
    String address = hub.uri().toString().replaceFirst("/$", "");
    try (var shell =
        new ChildProcess(
            List.of("sh", "-c", PAGE.samples("sh").get(0)), Map.of("DOMBRIDGE_HUB", address))) {
      assertThat(shell.awaitExit()).isZero();
      return String.join("", shell.lines());
    }
  }

  @Test
  void theSamplesAreThese() {
    PAGE.assertJavaSamplesAreIn(getClass());
  }

  @Test
  void curlReachesAPlainListenerButNotAGuardedOne() {
    HubServer guarded = hubs.start();
    guard(guarded);
    assertThat(curl(guarded)).contains("FORBIDDEN");
    assertThat(tickets).contains("7");
    HubServer open = hubs.start();
    open.dom("delete").on("do", event -> tickets.remove(event.value()));
    curl(open);
    assertThat(tickets).containsExactly("8");
  }

  @Test
  void aManagerSignsInDeletesAndSignsOut() {
    TestHub test = hubs.closeLater(TestHub.start(SecurityManualIT::configure));
    Hub hub = test.hub();
    Passwords passwords = (user, password) -> password.equals("right");
    guard(hub);
    hub.dom("login")
        .on(
            "do",
            event -> {
              Login form = event.form(Login.class);
              if (!passwords.match(form.user(), form.password())) {
                throw new HubException("WRONG_LOGIN", "That user or password is wrong.");
              }
              event.page().signIn(form.user(), "/tickets");
            });
    hub.dom("logout").on("do", event -> event.page().signOut("/login"));

    TestPage page = test.openPage();
    assertThatThrownBy(() -> page.submit("login", Map.of("user", "manager", "password", "x")))
        .hasMessageContaining("is wrong");
    page.submit("login", Map.of("user", "manager", "password", "right"));
    assertThat(page.takePatches()).containsExactly(Patch.signIn("manager", "/tickets"));

    TestPage manager = test.openPageAs("manager");
    manager.click("delete", "8");
    assertThat(tickets).containsExactly("7");
    assertThatThrownBy(() -> manager.request("ticket:7", null)).hasMessageContaining("--internal");
    manager.click("logout");
    assertThat(manager.isOpen()).isFalse();
  }
}
