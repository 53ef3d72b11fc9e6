package dombridge.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NamePatternTest {
  @ParameterizedTest
  @CsvSource({
    "user:add, user:add, true",
    "user:add, user:added, false",
    "user:*, user:add-1.0, true",
    "user:*, user:, true",
    "user:*, user, false",
    "user:*, user:a:b, false",
    "user:**, user:a:b, true",
    "*:add, user:add, true",
    "*:add, a:user:add, false",
    "**:add, a:user:add, true",
    "a*b, a*b, true",
    "ab, a*, false",
    "a.c, abc, false",
    "**, '', true"
  })
  void eventNamesAreSeparatedByColons(String pattern, String name, boolean fits) {
    assertThat(NamePattern.ofEvent(pattern).matches(name)).isEqualTo(fits);
  }

  @ParameterizedTest
  @CsvSource({
    "shop.*, *.cart, true",
    "shop.*, shop.cart.*, false",
    "shop.**, **.item.*, true",
    "*, a:b, true",
    "*, *.*, false",
    "a*, b*, false",
    "*a, *b, false",
    "a*, *b, true"
  })
  void topicsOverlapWhenSomeNameFitsBoth(String one, String other, boolean overlap) {
    assertThat(NamePattern.ofTopic(one).overlaps(other)).isEqualTo(overlap);
    assertThat(NamePattern.ofTopic(other).overlaps(one)).isEqualTo(overlap);
  }

  @Test
  void patternsAreEqualWithTheSameTextAndSeparator() {
    assertThat(NamePattern.ofEvent("a*"))
        .isEqualTo(NamePattern.ofEvent("a*"))
        .hasSameHashCodeAs(NamePattern.ofEvent("a*"))
        .isNotEqualTo(NamePattern.ofEvent("b*"))
        .isNotEqualTo(NamePattern.ofTopic("a*"))
        .hasToString("a*");
  }

  @Property(seed = "1", tries = 5000)
  void matchingAgreesWithTryingEverySplit(
      @ForAll("texts") String pattern, @ForAll("texts") String name) {
    assertThat(NamePattern.ofTopic(pattern).matches(name)).isEqualTo(fits(pattern, name));
  }

  @Property(seed = "2", tries = 2000)
  void overlapAgreesWithTryingEveryName(
      @ForAll("texts") String one, @ForAll("texts") String other) {
    assertThat(NamePattern.ofTopic(one).overlaps(other)).isEqualTo(someNameFits(one, other));
  }

  @Test
  void everyShortPatternAgreesWithBruteForce() {
    List<String> patterns = allTexts("ab.*", 4);
    // A shortest common name uses up a literal with each character, and two patterns that both
    // have a wildcard have six literals at most.
    List<String> names = allTexts("ab.", 6);
    List<BitSet> fitting = new ArrayList<>();
    for (String pattern : patterns) {
      BitSet expected = new BitSet();
      BitSet actual = new BitSet();
      for (int i = 0; i < names.size(); i++) {
        expected.set(i, fits(pattern, names.get(i)));
        actual.set(i, NamePattern.ofTopic(pattern).matches(names.get(i)));
      }
      assertThat(actual).as(pattern).isEqualTo(expected);
      fitting.add(expected);
    }
    for (int i = 0; i < patterns.size(); i++) {
      BitSet expected = new BitSet();
      BitSet actual = new BitSet();
      for (int j = 0; j < patterns.size(); j++) {
        expected.set(j, fitting.get(i).intersects(fitting.get(j)));
        actual.set(j, NamePattern.ofTopic(patterns.get(i)).overlaps(patterns.get(j)));
      }
      assertThat(actual).as(patterns.get(i)).isEqualTo(expected);
    }
  }

  // Backtracking would not finish these in any amount of time; the limit only ends the wait.
  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void patternsThatDefeatBacktrackingFinish() {
    for (String wildcard : List.of("*", "**")) {
      NamePattern pattern = NamePattern.ofTopic((wildcard + "a").repeat(200) + "b");
      assertThat(pattern.matches("a".repeat(1000))).isFalse();
      assertThat(pattern.matches("a".repeat(1000) + "b")).isTrue();
      assertThat(pattern.overlaps(("a" + wildcard).repeat(200) + "c")).isFalse();
      assertThat(pattern.overlaps(("a" + wildcard).repeat(200))).isTrue();
    }
  }

  @Provide
  Arbitrary<String> texts() {
    return Arbitraries.of("a", "b", ".", "*", "**")
        .list()
        .ofMaxSize(6)
        .map(parts -> String.join("", parts));
  }

  private static boolean fits(String pattern, String name) {
    if (pattern.isEmpty()) {
      return name.isEmpty();
    }
    if (pattern.charAt(0) != '*') {
      return name.startsWith(pattern.substring(0, 1))
          && fits(pattern.substring(1), name.substring(1));
    }
    boolean any = pattern.startsWith("**");
    for (int taken = 0; taken <= name.length(); taken++) {
      if ((any || !name.substring(0, taken).contains("."))
          && fits(pattern.substring(any ? 2 : 1), name.substring(taken))) {
        return true;
      }
    }
    return false;
  }

  // A shortest common name is made of the two patterns' literals, each pattern's in their order,
  // with some shared. This tries every such interleaving.
  private static boolean someNameFits(String one, String other) {
    return interleavings(one.replace("*", ""), other.replace("*", ""), "").stream()
        .anyMatch(name -> fits(one, name) && fits(other, name));
  }

  private static List<String> interleavings(String one, String other, String start) {
    if (one.isEmpty() || other.isEmpty()) {
      return List.of(start + one + other);
    }
    List<String> names = new ArrayList<>();
    names.addAll(interleavings(one.substring(1), other, start + one.charAt(0)));
    names.addAll(interleavings(one, other.substring(1), start + other.charAt(0)));
    if (one.charAt(0) == other.charAt(0)) {
      names.addAll(interleavings(one.substring(1), other.substring(1), start + one.charAt(0)));
    }
    return names;
  }

  private static List<String> allTexts(String alphabet, int maxLength) {
    List<String> texts = new ArrayList<>(List.of(""));
    for (int i = 0; texts.get(i).length() < maxLength; i++) {
      for (int symbol = 0; symbol < alphabet.length(); symbol++) {
        texts.add(texts.get(i) + alphabet.charAt(symbol));
      }
    }
    return texts;
  }
}
