package dombridge.browser.connection;

import com.microsoft.playwright.Page;
import dombridge.hub.support.Hubs;

/** Runs asynchronous scripts in a page. */
final class Scripts {
  private static final String PRELUDE =
      """
      const SECRET = "%s";
      const next = (hub, name) => new Promise(heard => hub.once(name, heard));
      const listen = (hub, name, listener, type) => new Promise(cb => hub.on(name, listener, { type, cb }));
      const codeOf = request => request.then(() => "no error", error => error.code);
      """
          .formatted(Hubs.SECRET);

  private Scripts() {}

  /** Runs a function body that may await, and returns its result as JSON with single quotes. */
  static String run(Page page, String body) {
    String script =
        """
        Promise.race([
          (async () => { %s %s })(),
          new Promise((_, fail) => setTimeout(fail, 30000, "the script never finished")),
        ]).then(result => JSON.stringify(result ?? null))""";
    return ((String) page.evaluate(script.formatted(PRELUDE, body))).replace('"', '\'');
  }
}
