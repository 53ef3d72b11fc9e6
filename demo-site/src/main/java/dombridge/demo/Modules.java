package dombridge.demo;

import dombridge.demo.desk.HelpDesk;
import dombridge.hub.DomEvent;
import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.eclipse.jetty.http.HttpURI;

/** Puts the demo's listeners on a hub. */
final class Modules {
  /** What an accounts module in a process of its own calls itself. */
  static final String ACCOUNTS_PROCESS = "accounts";

  private Modules() {}

  static void configure(HubConfig config) {
    config.internalEvents(AccountStore.EVENTS, HelpDesk.EVENTS).maxConnections(500);
    config.errorPage(Errors::page);
  }

  static void install(Hub hub, Passwords passwords, Duration jobStep) {
    var board = new Board(hub);
    var online = new Online(hub);
    var jobs = new Jobs(hub, jobStep);
    Shop.serve(hub);
    new AccountStore(hub);
    serveAccounts(hub, new Accounts(hub, "the demo", passwords));
    HelpDesk.install(hub);

    hub.dom()
        .on(
            "dom-ready",
            event -> {
              switch (pathOf(event)) {
                case "/" -> {
                  board.open(event);
                  online.open(event);
                }
                case "/progress" -> jobs.open(event);
                default -> {}
              }
            });
  }

  /** Serves accounts here at first, and again when the newest accounts process has left. */
  private static void serveAccounts(Hub hub, Accounts accounts) {
    var newest = new AtomicReference<>("");
    hub.onConnected(
        who -> {
          if (who.isTrusted() && ACCOUNTS_PROCESS.equals(who.name())) {
            newest.set(who.connection());
          }
        });
    hub.onDisconnected(
        who -> {
          if (who.connection().equals(newest.get())) {
            accounts.takeOver();
          }
        });
    accounts.takeOver();
  }

  private static String pathOf(DomEvent event) {
    try {
      return String.valueOf(HttpURI.from(event.url().split("[?#]", 2)[0]).getPath());
    } catch (IllegalArgumentException notAUrl) {
      return "";
    }
  }
}
