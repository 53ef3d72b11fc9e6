package dombridge.hub.internal.view;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.view.protocol.DiffReader;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupDiffTest {
  private static List<String> rows() {
    return IntStream.range(0, 100)
        .mapToObj(
            n ->
                "<tr id='row-%d'><td><a href='/tickets/%d'>Ticket %d</a></td><td class='state'>Open</td></tr>"
                    .formatted(n, n, n))
        .collect(Collectors.toCollection(ArrayList::new));
  }

  private static String page(int count, List<String> rows) {
    return "<title>%d open</title><table>%s</table><p>%d in all"
        .formatted(count, String.join("", rows), count);
  }

  /** Sends the diff as a module does, checks what a page makes of it, and returns its size. */
  private static int bytes(String before, String after) {
    byte[] sent = JsonBinding.write(MarkupDiff.between(before, after)).getBytes(UTF_8);
    assertThat(DiffReader.apply(before, new String(sent, UTF_8))).isEqualTo(after);
    return sent.length;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 50, 98, 99})
  void oneRowOfAHundredIsSmallEvenWithChangesAtBothEnds(int at) {
    List<String> changed = rows();
    changed.set(at, changed.get(at).replace("Open", "Closed"));
    List<String> removed = rows();
    String row = removed.remove(at);
    List<String> moved = new ArrayList<>(removed);
    moved.add(99 - at, row);
    for (List<String> next : List.of(changed, removed, moved)) {
      assertThat(bytes(page(100, rows()), page(99, next))).isLessThan(250);
      assertThat(bytes(page(99, next), page(100, rows()))).isLessThan(250);
    }
  }

  @Test
  void aGridOfLikeCellsIsSmallToo() {
    var random = new Random(1);
    List<String> cells =
        IntStream.range(0, 900)
            .mapToObj(n -> random.nextBoolean() ? "<td class='on'></td>" : "<td class='off'></td>")
            .toList();
    List<String> next = new ArrayList<>(cells);
    next.set(100, next.get(100).replace("class", "id"));
    next.set(700, next.get(700).contains("on") ? "<td class='off'></td>" : "<td class='on'></td>");
    assertThat(bytes(page(1, cells), page(2, next))).isLessThan(250);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "<", "<a", "\n\n<b>", "<p>a line of some length</p>"})
  void aTextOfCountlessTokensTakesLittleMemoryAndIsCopiedInOnePiece(String token) {
    String note = token.repeat(400_000 / token.length());
    String before = page(1, List.of(note));
    String after = page(2, List.of(note));
    var threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long start = threads.getCurrentThreadAllocatedBytes();
    MarkupDiff.between(before, after);

    assertThat(threads.getCurrentThreadAllocatedBytes() - start)
        .isLessThan(MarkupDiff.MAX_TABLE_BYTES + 100_000);
    assertThat(bytes(before, after)).isLessThan(150);
  }

  @Test
  void aLongTableKeepsItsLongCopiesWhenARowAppearsInTheMiddle() {
    List<String> rows = Collections.nCopies(50, rows()).stream().flatMap(List::stream).toList();
    List<String> more = new ArrayList<>(rows);
    more.add(2500, "<tr><td>New</td></tr>");

    assertThat(bytes(page(99, rows), page(100, more))).isLessThan(250);
  }

  @Test
  void anyMarkupComesOutWhole() {
    List<String> pieces =
        List.of(
            "<",
            "<li class='a long enough tag'>",
            "</li>",
            "\n",
            "a",
            "😀",
            "😁",
            "🨀",
            "\"",
            "\\");
    for (int seed = 0; seed < 2000; seed++) {
      var random = new Random(seed);
      List<String> before = new ArrayList<>();
      random.ints(random.nextInt(40), 0, pieces.size()).forEach(n -> before.add(pieces.get(n)));
      List<String> after = new ArrayList<>(before);
      Collections.rotate(after, random.nextInt(3) * random.nextInt(10));
      for (int edits = random.nextInt(4); edits > 0; edits--) {
        after.add(random.nextInt(after.size() + 1), pieces.get(random.nextInt(pieces.size())));
        after.remove(random.nextInt(after.size()));
      }
      bytes(String.join("", before), String.join("", after));
    }
  }
}
