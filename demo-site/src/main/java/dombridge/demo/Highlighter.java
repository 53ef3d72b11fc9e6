package dombridge.demo;

import dombridge.hub.Html;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Colours the demo's own source files, which is all it needs to understand. */
final class Highlighter {
  private static final List<String> KINDS = List.of("comment", "mark", "string", "keyword");
  private static final Pattern HTML =
      Pattern.compile(
          "(?s)(?<comment><!--.*?-->)|(?<mark>rel=\"dombridge[^\"]*\")"
              + "|(?<string>(?<==)\"[^\"]*\")|(?<keyword></?\\w+)");
  private static final Pattern CODE =
      Pattern.compile(
          "(?s)(?<comment>//[^\n]*|/\\*.*?\\*/)|(?<mark>\\bhub\\.(?:dom|handle|on|serve)\\b)"
              + "|(?<string>\"\"\".*?\"\"\"|\"[^\"\n]*\"|`[^`]*`)"
              + "|(?<keyword>\\b(?:async|await|boolean|catch|class|const|else|final|finally|for"
              + "|function|if|int|let|long|new|null|private|record|return|static|synchronized|this"
              + "|throws?|try|var|void)\\b)");

  private Highlighter() {}

  /** Returns the source as markup, less a Java file's package and imports. */
  static Html highlight(String fileName, String source) {
    String text = source.replaceAll("(?m)^(package|import) .*;\\R", "").strip();
    List<Object> parts = new ArrayList<>();
    Matcher token = (fileName.endsWith(".html") ? HTML : CODE).matcher(text);
    int end = 0;
    while (token.find()) {
      String kind = KINDS.stream().filter(k -> token.group(k) != null).findFirst().orElseThrow();
      parts.add(text.substring(end, token.start()));
      parts.add(Html.of("<span class='{}'>{}</span>", kind, token.group()));
      end = token.end();
    }
    return Html.of("{}{}", parts, text.substring(end));
  }
}
