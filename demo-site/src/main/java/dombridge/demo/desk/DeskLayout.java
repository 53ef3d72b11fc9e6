package dombridge.demo.desk;

import dombridge.hub.Html;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The document around each of the desk's pages. All have the same head, so a link from one to
 * another loads no page, and what stands outside {@code main} stays as it is.
 */
final class DeskLayout {
  private record Entry(String label, String path) {}

  private static final List<Entry> MENU =
      List.of(
          new Entry("Tickets", TicketListView.PATH),
          new Entry("New ticket", NewTicketView.PATH),
          new Entry("Board", BoardView.PATH),
          new Entry("Dashboard", DashboardView.PATH),
          new Entry("Feed", FeedView.PATH),
          new Entry("Chat", ChatView.PATH));

  private DeskLayout() {}

  /** Returns a page for staff. The section is the path of the menu's link to mark. */
  static Html page(String title, String section, Staff me, Html main) {
    Html account =
        Html.of(
            """
            <p class="account"><span id="me">{}</span>
              <button id="sign-out" rel="dombridge sign-out">Sign out</button></p>
            <button id="open-menu" popovertarget="sidebar">Menu</button>
            """,
            Formats.label(me));
    return document(title, account, sidebar(section), main);
  }

  static Html signedOut(String title, Html main) {
    return document(title, null, null, main);
  }

  /** On a phone it is a popover, which the browser opens and closes. Elsewhere CSS shows it. */
  private static Html sidebar(String section) {
    return Html.of(
        """
        <aside id="sidebar" popover aria-label="Menu and notepad">
          <nav aria-label="Help desk">{}</nav>
          <div class="field">
            <label for="notepad">Notepad</label>
            <textarea id="notepad" placeholder="Jot something down. It stays as you move around."></textarea>
          </div>
        </aside>
        """,
        MENU.stream().map(entry -> link(entry, section)));
  }

  private static Html link(Entry entry, String section) {
    return Html.of(
        "<a href='{}' aria-current='{}'>{}</a>",
        entry.path(),
        entry.path().equals(section) ? true : null,
        entry.label());
  }

  private static Html document(
      String title, @Nullable Html account, @Nullable Html sidebar, Html main) {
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
          <link rel="stylesheet" href="/autocomplete.css">
          <link rel="stylesheet" href="/board.css">
          <link rel="stylesheet" href="/dashboard.css">
          <link rel="stylesheet" href="/feed.css">
          <link rel="stylesheet" href="/wizard.css">
          <script src="/chart.umd.js" defer></script>
          <script src="/dashboard.js" defer></script>
          <script src="/bridge.js" data-bridge data-navigate data-login="/desk/sign-in"></script>
        </head>
        <body>
          <a class="skip" href="#main">Skip to the page</a>
          <header>
            <a class="brand" href="/desk"><img src="/icon.svg" alt="" width="28" height="28">Help desk</a>
            {}
          </header>
          {}
          <main id="main">{}</main>
          <footer class="note">Part of the <a href="/">DOMBridge demo</a>. The tickets are made up,
            and a restart resets them.</footer>
        </body>
        </html>
        """,
        title,
        account,
        sidebar,
        main);
  }
}
