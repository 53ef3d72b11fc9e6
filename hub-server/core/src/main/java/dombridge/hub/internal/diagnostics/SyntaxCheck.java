package dombridge.hub.internal.diagnostics;

import static dombridge.hub.internal.diagnostics.MarkupCheck.describe;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.nodes.Comment;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.ParseError;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Finds the first place where a browser would read a document otherwise than it was meant. */
record SyntaxCheck(String where, String markup, Warnings warnings) {
  static final int MAX_ERRORS = 100;

  private static final Set<String> END_TAG_IS_OPTIONAL =
      Set.of(
          "#root html head body p li dt dd rt rp optgroup option caption colgroup thead tbody tfoot tr td th"
              .split(" "));

  /** In {@code <a href=/>}, the slash is the value. */
  private static final Pattern UNQUOTED_AT_END = Pattern.compile("=[^\\s\"'=]*+$");

  private static final Pattern NO_ATTRIBUTE_NAME = Pattern.compile("[<\"']");

  void check(List<Element> elements, List<ParseError> errors) {
    String problem = misplacedForm(elements, errors);
    for (int i = 0; problem == null && i < elements.size(); i++) {
      problem = brokenStartTag(elements.get(i));
    }
    // From the end, since an element without its end tag leaves those around it open too.
    for (int i = elements.size() - 1; problem == null && i >= 0; i--) {
      problem = unclosed(elements.get(i));
    }
    if (problem != null) {
      warnings.warn(where + " has " + problem);
    }
  }

  private @Nullable String misplacedForm(List<Element> elements, List<ParseError> errors) {
    for (ParseError error : errors) {
      int start = markup.lastIndexOf('<', error.getPosition() - 1);
      if (error.getErrorMessage().contains("StartTag")
          && markup.regionMatches(true, start, "<form", 0, 5)) {
        return elements.stream()
                .anyMatch(each -> each.sourceRange().startPos() == start && each.nameIs("form"))
            ? "a <form> between the rows or cells of a table, at line %s, and browsers leave it empty. Put it inside a cell, or around the table."
                .formatted(lineOf(start))
            : "a <form> inside another, at line %s, and browsers drop the inner one. End the first with </form> before it; a button can join a form elsewhere with form=\"ID\"."
                .formatted(lineOf(start));
      }
    }
    return null;
  }

  private @Nullable String brokenStartTag(Element element) {
    Range tag = element.sourceRange();
    if (element.attributes().asList().stream()
        .anyMatch(attribute -> NO_ATTRIBUTE_NAME.matcher(attribute.getKey()).find())) {
      return "a <%s> at line %s that runs on into the markup after it. Add the quote or the > that it lacks."
          .formatted(element.normalName(), lineOf(tag.startPos()));
    }
    if (needsEndTag(element)
        && markup.startsWith("/>", tag.endPos() - 2)
        && !UNQUOTED_AT_END.matcher(markup).region(tag.startPos(), tag.endPos()).find()) {
      return "%s at line %s, which /> does not end in HTML, so it swallows what follows. Write </%s>."
          .formatted(describe(element), lineOf(tag.startPos()), element.normalName());
    }
    return null;
  }

  private @Nullable String unclosed(Element element) {
    if (element.lastChild() instanceof Comment comment
        && markup.startsWith("<!--", comment.sourceRange().startPos())
        && markup.indexOf("-->", comment.sourceRange().startPos()) < 0) {
      return "a comment at line %s that never ends, so it swallows what follows. Add -->."
          .formatted(lineOf(comment.sourceRange().startPos()));
    }
    if (needsEndTag(element) && element.endSourceRange().isImplicit()) {
      return "%s at line %s without its end tag, so it swallows what follows. Add </%s> for it, or for one like it inside."
          .formatted(
              describe(element), lineOf(element.sourceRange().startPos()), element.normalName());
    }
    return null;
  }

  private static boolean needsEndTag(Element element) {
    return element.tag().namespace().equals(Parser.NamespaceHtml)
        && !element.tag().isEmpty()
        && !END_TAG_IS_OPTIONAL.contains(element.normalName())
        && element.sourceRange().isTracked()
        && !element.sourceRange().isImplicit();
  }

  private long lineOf(int position) {
    return 1 + markup.chars().limit(Math.max(0, position)).filter(c -> c == '\n').count();
  }
}
