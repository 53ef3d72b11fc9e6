package dombridge.hub.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Event;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.connection.FakeLoop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.hub.support.Heard;
import dombridge.hub.testing.TestHub;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * First paints that no page takes over are bounded in age and number, however much memory there is.
 */
class RunningViewsTest {
  private final TestHub test = TestHub.start();
  private final AbstractHub hub = (AbstractHub) test.hub();
  private final Quota quota = new Quota(Long.MAX_VALUE);
  private final ViewDispatcher host = new ViewDispatcher(hub, new MemoryBudget(1 << 20), true);
  private final FakeLoop loop = new FakeLoop();
  private final RunningViews views = new RunningViews(loop, quota);
  private final Heard<String> closed = new Heard<>();
  private Event page;

  @BeforeEach
  void hearAPage() {
    var events = new Heard<Event>();
    hub.dom("a").on("do", events::add);
    test.openPage().click("a");
    page = events.next();
  }

  @AfterEach
  void close() {
    test.close();
  }

  private RunningView paint(String id) {
    var view =
        new RunningView(
            host,
            RoutePattern.parse("/", ""),
            new ViewRequest("/", null, "", "/", "", "", id, null, 0, false, null, null),
            (IncomingEvent) page);
    views.add(view, null);
    return view;
  }

  @Test
  void aFirstPaintEndsAfterThirtySecondsUnlessItWasTakenOver() throws Exception {
    RunningView abandoned = paint("abandoned");
    abandoned.renderer.create(
        tab -> {
          tab.onClose(() -> closed.add("abandoned"));
          return () -> null;
        });
    RunningView taken = paint("taken");
    assertThat(views.takeOver("taken", page)).isSameAs(taken);
    loop.advance(29_999);
    RunningView later = paint("later");
    assertThat(views.all()).containsExactlyInAnyOrder(abandoned, taken, later);
    loop.advance(1);
    assertThat(views.all()).containsExactlyInAnyOrder(taken, later);
    assertThat(closed.next()).isEqualTo("abandoned");
    loop.advance(30_000);
    assertThat(views.all()).containsExactly(taken);
  }

  @Test
  void onlyTheNewestTwoThousandAreKept() {
    List<RunningView> painted = IntStream.range(0, 2100).mapToObj(n -> paint("paint" + n)).toList();
    assertThat(views.all()).hasSize(2000).doesNotContainAnyElementsOf(painted.subList(0, 100));
  }
}
