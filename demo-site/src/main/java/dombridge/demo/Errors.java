package dombridge.demo;

import dombridge.demo.desk.DeskErrorPage;
import dombridge.hub.Html;
import dombridge.hub.PageError;

/** The demo gives this to {@code config.errorPage}. */
final class Errors {
  private Errors() {}

  static Html page(PageError error) {
    if (DeskErrorPage.covers(error)) {
      return DeskErrorPage.render(error);
    }
    // Html.of escapes the address, which anybody can make up.
    Html body =
        Html.of(
            """
            <section class="card">
              <p>{}</p>
              <p class="note">You asked for <code>{}</code>. Choose a page above.</p>
            </section>
            """,
            error.message(),
            error.address());
    return Website.inLayout("Error " + error.status(), body, "Errors.java");
  }
}
