package dombridge.topics;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One case of cases.txt, which explains the format. */
public record TopicCase(
    String rule, Map<String, List<String>> bodies, List<String> steps, List<String> log) {

  public static List<TopicCase> all() throws IOException {
    List<TopicCase> cases = new ArrayList<>();
    try (InputStream in = TopicCase.class.getResourceAsStream("cases.txt")) {
      for (String line : new String(in.readAllBytes(), UTF_8).lines().toList()) {
        if (line.startsWith("= ")) {
          cases.add(
              new TopicCase(
                  line.substring(2), new HashMap<>(), new ArrayList<>(), new ArrayList<>()));
        } else if (!line.isEmpty() && !line.startsWith("#")) {
          cases.get(cases.size() - 1).read(line);
        }
      }
    }
    return cases;
  }

  private void read(String line) {
    if (line.startsWith("> ")) {
      log.addAll(List.of(line.substring(2).split(" \\| ")));
    } else if (line.matches("\\w+: .*")) {
      String[] nameAndBody = line.split(": ", 2);
      bodies.put(nameAndBody[0], List.of(nameAndBody[1].split("; ")));
    } else {
      steps.addAll(List.of(line.split("; ")));
    }
  }

  @Override
  public String toString() {
    return rule;
  }
}
