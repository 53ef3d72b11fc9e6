package dombridge.hub.internal.client.html;

import com.fasterxml.jackson.core.TreeNode;
import dombridge.hub.Html;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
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
  public void write(StringBuilder out, List<@Nullable Object> arguments) {
    int start = out.length();
    append(out, arguments.get(0));
    if (dropsNewline && out.length() > start && "\r\n".indexOf(out.charAt(start)) >= 0) {
      out.insert(start, '\n');
    }
  }

  private void append(StringBuilder out, @Nullable Object argument) {
    Object value = Template.unwrap(argument);
    if (value == null) {
      return;
    }
    Iterable<?> items = items(value);
    if (items != null) {
      items.forEach(item -> append(out, item));
    } else if (!(value instanceof Html html)) {
      out.append(Encode.forHtml(value.toString()));
    } else if (takesMarkup) {
      out.append(html.markup());
    } else {
      throw new IllegalArgumentException("A textarea or title holds text: pass a String, not Html");
    }
  }

  /** Returns the items of a sequence, or null for a single value. */
  static @Nullable Iterable<?> items(Object value) {
    if (value instanceof Stream<?> stream) {
      return stream.toList();
    }
    if (value instanceof Object[] array) {
      return Arrays.asList(array);
    }
    // These two are Iterable, but whoever passes one means its text.
    boolean single = value instanceof Path || value instanceof TreeNode;
    return !single && value instanceof Iterable<?> iterable ? iterable : null;
  }
}
