package dombridge.hub.internal.client;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.connection.PagePatch;
import dombridge.wire.FakeClock;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PatchBatcherTest {
  private final FakeClock clock = new FakeClock();
  private final List<String> sent = new ArrayList<>();
  private final PatchBatcher batcher =
      new PatchBatcher(clock, () -> 1024, (page, list) -> sent.add(page + list));

  private static List<PagePatch> patches(String... json) {
    return Stream.of(json).map(each -> new PagePatch("text", each)).toList();
  }

  @Test
  void onlyAPageWithUnfinishedWorkIsHeld() {
    batcher.begin("a");
    batcher.add("a", patches("1"));
    batcher.add("b", patches("2"));
    clock.advance(PatchBatcher.FIRST_HOLD_MILLIS - 1);
    batcher.add("a", patches("3", "4"));
    batcher.end("a");
    batcher.add("a", patches("5"));

    assertThat(sent).containsExactly("b[2]", "a[1,3,4]", "a[5]");
    assertThat(batcher.heldChars()).isZero();
  }

  @Test
  void aListIsCutByItsBytes() {
    String euros = '"' + "€".repeat(100) + '"';
    batcher.begin("a");
    for (int i = 0; i < 3; i++) {
      batcher.add("a", patches(euros));
    }
    batcher.end("a");

    assertThat(sent).containsExactly("a[" + euros + "," + euros + "]", "a[" + euros + "]");
  }

  @Test
  void progressShowsAfterTheFirstHoldAndThenFlows() {
    batcher.begin("a");
    batcher.add("a", patches("1"));
    clock.advance(PatchBatcher.FIRST_HOLD_MILLIS);
    batcher.add("a", patches("2"));
    batcher.add("a", patches("3"));
    clock.advance(PatchBatcher.LATER_HOLD_MILLIS);

    assertThat(sent).containsExactly("a[1]", "a[2,3]");
  }
}
