package dombridge.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

/** The tables of cases that both the JVM and Chromium run. */
public final class Cases {
  /** A command, its arguments, and for a listener the steps it takes. */
  public record Step(List<String> words, List<Step> body) {}

  public record EmitterCase(String rule, List<Step> steps, List<String> log) {}

  public record FilterCase(
      String elementTypes,
      String eventTypes,
      String elementType,
      String kind,
      String domType,
      boolean passes) {}

  private Cases() {}

  public static List<EmitterCase> ofEmitter() {
    List<EmitterCase> cases = new ArrayList<>();
    for (Iterator<String> lines = lines("emitter-cases.txt").iterator(); lines.hasNext(); ) {
      String rule = lines.next();
      List<Step> steps = steps(List.of(lines.next().split(" ")).iterator());
      cases.add(new EmitterCase(rule, steps, List.of(lines.next().substring(3).split(", "))));
    }
    return cases;
  }

  public static List<FilterCase> ofFilter() {
    return lines("filter-cases.txt").stream()
        .map(line -> Arrays.stream(line.split("\\|")).map(String::strip).toArray(String[]::new))
        .map(c -> new FilterCase(c[0], c[1], c[2], c[3], c[4], Boolean.parseBoolean(c[5])))
        .toList();
  }

  private static List<Step> steps(Iterator<String> words) {
    List<Step> steps = new ArrayList<>();
    Step step = null;
    while (words.hasNext()) {
      String word = words.next();
      if (word.equals("}")) {
        break;
      }
      if (step == null) {
        step = new Step(new ArrayList<>(), new ArrayList<>());
        steps.add(step);
      }
      switch (word) {
        case ";" -> step = null;
        case "{" -> step.body().addAll(steps(words));
        default -> step.words().add(word.equals("_") ? "" : word);
      }
    }
    return steps;
  }

  private static List<String> lines(String resource) {
    try (InputStream in = Cases.class.getResourceAsStream(resource)) {
      String text = new String(in.readAllBytes(), UTF_8);
      return text.lines().filter(line -> !line.isBlank() && !line.startsWith("#")).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
