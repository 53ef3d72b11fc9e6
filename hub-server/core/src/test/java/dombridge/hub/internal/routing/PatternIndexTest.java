package dombridge.hub.internal.routing;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.events.NamePattern;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

class PatternIndexTest {
  @Provide
  Arbitrary<List<String>> patterns() {
    return Arbitraries.strings()
        .withChars("aab:*")
        .ofMinLength(1)
        .ofMaxLength(11)
        .list()
        .ofMaxSize(30);
  }

  @Provide
  Arbitrary<String> names() {
    return Arbitraries.strings().withChars("aab:").ofMinLength(1).ofMaxLength(12);
  }

  @Property(seed = "1", tries = 500)
  void findsJustWhatTryingEveryPatternFinds(
      @ForAll("patterns") List<String> added,
      @ForAll("patterns") List<String> removed,
      @ForAll("names") String name) {
    var index = new PatternIndex<String>();
    Set<String> present = new HashSet<>(added);
    present.removeAll(removed);
    added.forEach(pattern -> index.add(pattern, pattern));
    removed.forEach(pattern -> index.add(pattern, pattern));
    removed.forEach(pattern -> index.remove(pattern, pattern));

    List<String> found = new ArrayList<>();
    index.forEachMatch(name, (pattern, listeners) -> found.addAll(listeners));

    assertThat(found)
        .containsExactlyInAnyOrderElementsOf(
            present.stream()
                .filter(pattern -> NamePattern.ofEvent(pattern).matches(name))
                .toList());
  }

  @Test
  void unrelatedPatternsAreNotLookedAt() {
    var index = new PatternIndex<Integer>();
    for (int n = 0; n < 2000; n++) {
      for (String shape :
          List.of("price:%d", "price:item%d:*", "*:item%d", "price:*:item%d", "**item%d**")) {
        index.add(shape.formatted(n), n);
      }
    }

    assertThat(index.candidateCount("price:quote:now")).isLessThan(5);
  }
}
