package dombridge.demo.desk;

import dombridge.hub.Html;
import org.jspecify.annotations.Nullable;

/** The document around each of the desk's pages. */
final class DeskLayout {
  private DeskLayout() {}

  /** Returns a page for staff. The section is the path of the menu's link to mark. */
  static Html page(String title, String section, Staff me, Html main) {
    Html menu =
        Html.of(
            """
            <nav aria-label="Help desk">{}{}</nav>
            <p class="account"><span id="me">{}</span>
              <button id="sign-out" rel="dombridge sign-out">Sign out</button></p>
            """,
            link("Tickets", TicketListView.PATH, section),
            link("Chat", ChatView.PATH, section),
            Formats.label(me));
    return document(title, menu, main);
  }

  static Html signedOut(String title, Html main) {
    return document(title, null, main);
  }

  private static Html link(String label, String path, String section) {
    return Html.of(
        "<a href='{}' aria-current='{}'>{}</a>", path, path.equals(section) ? true : null, label);
  }

  private static Html document(String title, @Nullable Html menu, Html main) {
    return Html.of(
        """
        <!doctype html>
        <html lang="en">
        <head>
          <meta charset="utf-8">
          <meta name="viewport" content="width=device-width, initial-scale=1">
          <meta http-equiv="Content-Security-Policy"
            content="default-src 'self'; base-uri 'none'; form-action 'none'">
          <title>{} · Help desk</title>
          <link rel="icon" href="/icon.svg">
          <link rel="stylesheet" href="/style.css">
          <link rel="stylesheet" href="/desk.css">
          <script src="/bridge.js" data-bridge data-login="/desk/sign-in"></script>
        </head>
        <body>
          <a class="skip" href="#main">Skip to the page</a>
          <header>
            <a class="brand" href="/desk"><img src="/icon.svg" alt="" width="28" height="28">Help desk</a>
            {}
          </header>
          <main id="main">{}</main>
          <footer class="note">Part of the <a href="/">DOMBridge demo</a>. The tickets are made up,
            and a restart resets them.</footer>
        </body>
        </html>
        """,
        title,
        menu,
        main);
  }
}
