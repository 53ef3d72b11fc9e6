package dombridge.hub.support;

import static org.awaitility.Awaitility.await;

import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.Loop;

/** Ends a hub's loop as a full heap does: a task fails, and so does logging that. */
public final class LoopKiller {
  private LoopKiller() {}

  public static void kill(HubServer hub) {
    Loop loop = ((DefaultHubServer) hub).context().loop();
    loop.execute(
        () -> {
          throw new Unprintable();
        });
    await().until(loop::hasFailed);
  }

  private static final class Unprintable extends Error {
    private static final long serialVersionUID = 1;

    @Override
    public String getMessage() {
      throw new OutOfMemoryError("Thrown by a test");
    }
  }
}
