package dombridge.hub.limits;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.View;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.MemoryBudget;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

/** Views that are large or hang, beside an ordinary one. As a program, it reports what it holds. */
public final class HeavyApplication {
  /** Live heap after a collection, the bytes that the budget counts, and threads that hang. */
  public record Held(long heap, long counted, int hanging) {}

  private static final Html ROWS =
      Html.raw("<tr><td>A ticket</td><td>Open</td></tr>".repeat(12_000));

  final AtomicInteger hanging = new AtomicInteger();
  final AtomicInteger closed = new AtomicInteger();
  private final CompletableFuture<Void> released = new CompletableFuture<>();

  HeavyApplication(HubServer hub) {
    hub.view("/small", counter(Html.of("")));
    hub.view("/large", counter(ROWS));
    hub.view("/note", counter(Html.of("{}", "\n".repeat(200_000))));
    hub.view(
        "/choices",
        tab -> {
          tab.dom("pick").on("do", event -> {});
          return () ->
              Html.of(
                  "<a href='{}'>Home page</a><form rel='dombridge pick'><select name=n multiple>{}</select></form>",
                  "javascript:1",
                  IntStream.range(0, 1000).mapToObj(n -> Html.of("<option>{}", n)));
        });
    hub.view(
        "/hangs",
        tab -> {
          hang();
          return () -> Html.of("late");
        });
    hub.view(
        "/stuck/{id}",
        tab -> {
          boolean[] isStuck = {false};
          tab.on("stuck:" + tab.param("id"), event -> isStuck[0] = true);
          tab.on("tick", event -> isStuck[0] = true);
          tab.onClose(closed::incrementAndGet);
          return () -> {
            if (isStuck[0]) {
              hang();
            }
            return tab.query("size").equals("large") ? Html.of("{}", ROWS) : Html.of("stuck");
          };
        });
    hub.handle(
        "downloads",
        Integer.class,
        (count, event) -> {
          for (int i = 0; i < count; i++) {
            event.page().download("a.txt", "text/plain", out -> out.write('!'));
          }
          return count;
        });
    hub.dom("file").uploads(1000).on("do", event -> event.reply("stored"));
    hub.handle("never", Integer.class, (none, event) -> released);
    hub.handle("quick", Void.class, (none, event) -> "served");
    hub.on("slow", event -> hang());
  }

  public static void main(String[] arguments) {
    HubServer hub =
        HubServer.start(config -> config.port(0).maxRate(0).resumeWindow(Duration.ofSeconds(1)));
    var application = new HeavyApplication(hub);
    MemoryBudget memory = ((DefaultHubServer) hub).context().memory();
    hub.on("release", event -> application.release());
    hub.handle(
        "held",
        Void.class,
        (none, event) -> {
          System.gc();
          long heap = Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
          return new Held(heap, memory.used(), application.hanging.get());
        });
    System.out.println("Listening on " + hub.uri());
  }

  void release() {
    released.complete(null);
  }

  private void hang() {
    hanging.incrementAndGet();
    released.join();
    hanging.decrementAndGet();
  }

  // The count is at both ends, so that a diff has to look at all that lies between.
  private static View.Factory counter(Html content) {
    return tab -> {
      int[] count = {0};
      tab.dom("add").on("do", event -> count[0]++);
      tab.on("redraw:" + tab.address(), event -> count[0]++);
      return () ->
          Html.of(
              "<title>{}</title><table>{}</table><b rel='dombridge add'>{}</b>",
              count[0],
              content,
              count[0]);
    };
  }
}
