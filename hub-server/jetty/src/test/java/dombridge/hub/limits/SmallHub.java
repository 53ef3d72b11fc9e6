package dombridge.hub.limits;

import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.MemoryBudget;
import java.time.Duration;
import java.util.concurrent.Semaphore;

/** A hub with the default limits and a short resume window, which reports what it holds. */
public final class SmallHub {
  /** What the hub holds: live heap after a collection, connections, and bytes of its budgets. */
  public record Held(long heap, int connections, long input, long output) {}

  private SmallHub() {}

  public static void main(String[] arguments) {
    var slowLogins = new Semaphore(0);
    HubServer hub =
        HubServer.start(
            config ->
                config
                    .port(0)
                    .openEvents("echo:*")
                    .resumeWindow(Duration.ofSeconds(1))
                    .authenticate(
                        handshake -> {
                          if (handshake.auth(String.class) != null) {
                            slowLogins.acquireUninterruptibly();
                          }
                          return Admission.as("somebody");
                        }));
    TransportContext context = ((DefaultHubServer) hub).context();
    hub.on("finish-logins", event -> slowLogins.release(10_000));
    hub.handle("length", String.class, (text, event) -> text.length());
    hub.handle(
        "held",
        Integer.class,
        (unused, event) -> {
          System.gc();
          return new Held(
              Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory(),
              context.loop().ask(() -> context.connections().all().size()).join(),
              context.memory().quota(MemoryBudget.Use.INPUT).used(),
              context.memory().quota(MemoryBudget.Use.OUTPUT).used());
        });
    System.out.println("Listening on " + hub.uri());
  }
}
