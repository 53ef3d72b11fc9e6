package dombridge.hub.internal.diagnostics;

import dombridge.hub.internal.util.Texts;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes an exception for a developer, with the application's own frames first. */
public final class StackTraces {
  private static final int MAX_CAUSES = 8;
  private static final int MAX_FRAMES = 20;
  private static final int MAX_HEADLINE = 1000;
  private static final int MAX_LENGTH = 16_000;
  private static final Pattern LIBRARY =
      Pattern.compile(
          "(javax?|jdk|sun|com\\.sun|jakarta|kotlinx?|scala|groovy|gg\\.jte|freemarker|ognl|reactor"
              + "|dombridge\\.(events|wire|markup|servlet|hub\\.internal|spring\\.autoconfigure)"
              + "|org\\.(springframework|apache|eclipse|hibernate|thymeleaf|attoparser|jsoup|h2|postgresql)"
              + "|com\\.(fasterxml|zaxxer|mysql)|tools\\.jackson|io\\.(micrometer|netty))\\..*"
              + "|dombridge\\.hub\\.\\w+|.*\\$\\$SpringCGLIB.*");

  private StackTraces() {}

  /** Returns the exception and its causes with the application's frames, and then the others. */
  public static String write(Throwable thrown) {
    List<Throwable> chain =
        Stream.iterate(thrown, each -> each != null, Throwable::getCause)
            .limit(MAX_CAUSES)
            .toList();
    List<String> lines = new ArrayList<>();
    for (Throwable each : chain) {
      lines.add(
          (lines.isEmpty() ? "" : "Caused by: ") + Texts.truncate(each.toString(), MAX_HEADLINE));
      lines.addAll(frames(each, false));
    }
    lines.add("\nIn libraries:");
    lines.addAll(frames(chain.get(chain.size() - 1), true));
    return Texts.truncate(String.join("\n", lines), MAX_LENGTH);
  }

  private static List<String> frames(Throwable thrown, boolean ofLibraries) {
    return Stream.of(thrown.getStackTrace())
        .filter(frame -> LIBRARY.matcher(frame.getClassName()).matches() == ofLibraries)
        .limit(MAX_FRAMES)
        .map(frame -> "  at " + frame)
        .toList();
  }
}
