package dombridge.hub.processes;

import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.support.ChildProcess;
import java.util.concurrent.CountDownLatch;

/**
 * A module in a process of its own. When told to, it claims {@code job}; it prints each job that it
 * handles, and leaves when it is replaced.
 */
public final class Worker {
  /** A job that is never finished. */
  public static final int ENDLESS = -1;

  public record Done(int job, String by) {}

  private Worker() {}

  public static void main(String[] arguments) {
    String name = arguments[1];
    HubClient hub = HubClient.connect(arguments[0]);
    hub.onReplaced(lost -> hub.close());
    hub.once(
            "claim:" + name,
            told -> {
              hub.handle("job", Integer.class, (job, event) -> work(job, name)).ready().join();
              System.out.println("ready");
            })
        .ready()
        .join();
    System.out.println("standing by");
  }

  /** Has a worker take the name, and waits until it has. */
  public static void claim(Hub caller, String name, ChildProcess worker) {
    worker.awaitLine("standing by");
    caller.emit("claim:" + name);
    worker.awaitLine("ready");
  }

  private static Done work(int job, String name) throws InterruptedException {
    System.out.println("handled " + job);
    if (job == ENDLESS) {
      new CountDownLatch(1).await();
    }
    return new Done(job, name);
  }
}
