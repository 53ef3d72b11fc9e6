package dombridge.demo.desk;

import dombridge.hub.Html;
import dombridge.hub.PageError;

/** What the desk shows for an address that it cannot serve. */
public final class DeskErrorPage {
  private DeskErrorPage() {}

  /** Tells whether the error's address is one of the desk's. */
  public static boolean covers(PageError error) {
    return error.address().matches("/desk([/?].*)?");
  }

  /** Returns the whole document. */
  public static Html render(PageError error) {
    String title =
        switch (error.status()) {
          case 403 -> "Not allowed";
          case 404 -> "Not found";
          default -> "Something went wrong";
        };
    Html way =
        Staff.named(error.user()) == null
            ? Html.of("<a href='{}'>Sign in</a>", SignInView.PATH)
            : Html.of("<a href='{}'>Back to the tickets</a>", TicketListView.PATH);
    return DeskLayout.signedOut(
        title,
        Html.of(
            """
            <section class="card sign-in">
              <h1><small>Error {}</small>{}</h1>
              <p class="prose">{}</p>
              <p>{}</p>
            </section>
            """,
            error.status(),
            title,
            error.message(),
            way));
  }
}
