package dombridge.bundler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.teavm.jso.JSExport;

/** Ordinary JDK code, which the pom has TeaVM compile with the settings of bridge.js. */
public final class JdkProbe {
  private JdkProbe() {}

  @JSExport
  public static String run() {
    List<Long> longs = new ArrayList<>();
    longs.add(7L);
    longs.add(Long.MAX_VALUE);
    Map<String, Integer> original = new HashMap<>();
    original.put("a", 1);
    Map<String, Integer> copy = new HashMap<>(original);
    copy.merge("a", 2, Integer::sum);
    Map<List<String>, String> byValue = new HashMap<>();
    byValue.put(List.of("k"), "found");
    String outOfBounds;
    try {
      outOfBounds = "got " + longs.get(2);
    } catch (IndexOutOfBoundsException expected) {
      outOfBounds = "thrown";
    }
    return String.join(
        " ",
        longs.toString(),
        new TreeMap<>(copy).toString(),
        original.toString(),
        byValue.get(List.of("k")),
        outOfBounds);
  }
}
