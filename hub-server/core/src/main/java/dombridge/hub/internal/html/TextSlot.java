package dombridge.hub.internal.html;

import com.fasterxml.jackson.core.TreeNode;
import dombridge.hub.Html;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/**
 * A slot between tags.
 *
 * @param takesMarkup false in an element that holds only text, such as a textarea
 * @param dropsNewline true right after a start tag behind which the browser drops a line break
 */
record TextSlot(boolean takesMarkup, boolean dropsNewline) implements Template.Part {
  @Override
  public int slots() {
    return 1;
  }

  @Override
  public String fill(@Nullable Object[] arguments, int first) {
    String markup = markupOf(arguments[first]);
    boolean losesNewline = dropsNewline && (markup.startsWith("\n") || markup.startsWith("\r"));
    return losesNewline ? '\n' + markup : markup;
  }

  private String markupOf(@Nullable Object argument) {
    Object value = Template.unwrap(argument);
    if (value == null) {
      return "";
    }
    if (value instanceof Html html) {
      if (!takesMarkup) {
        throw new IllegalArgumentException(
            "A textarea or title holds text: pass a String, not Html");
      }
      return html.markup();
    }
    Iterable<?> items = items(value);
    if (items == null) {
      return Template.isWholeNumber(value) ? value.toString() : Encode.forHtml(value.toString());
    }
    var joined = new StringJoiner("");
    items.forEach(item -> joined.add(markupOf(item)));
    return joined.toString();
  }

  /** Returns the items of a sequence, or null for a single value. */
  static @Nullable Iterable<?> items(Object value) {
    // Ruling out an interface is slow, so the usual arguments go first.
    if (value instanceof String || Template.isWholeNumber(value)) {
      return null;
    }
    if (value instanceof Stream<?> stream) {
      return stream.toList();
    }

    if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i)).toList();
    }
    // These two are Iterable, but whoever passes one means its text.
    boolean single = value instanceof Path || value instanceof TreeNode;
    return !single && value instanceof Iterable<?> iterable ? iterable : null;
  }
}
