package dombridge.hub.internal.client.html;

import dombridge.hub.Html;
import java.net.URI;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/**
 * A quoted attribute with slots in its value.
 *
 * @param name in lower case
 * @param opening the template's text from the name up to and including the opening quote
 * @param literals the value's text before, between and after the slots
 */
record Attribute(String name, String opening, List<String> literals) implements Template.Part {
  /** The browser looks only at whether these are present, so that "false" would mean true. */
  private static final Set<String> BOOLEAN =
      Set.of(
          ("allowfullscreen async autofocus autoplay checked controls default defer disabled"
                  + " formnovalidate hidden inert ismap itemscope loop multiple muted novalidate"
                  + " open playsinline readonly required reversed selected"
                  + " data-dombridge-ignore data-dombridge-prevent")
              .split(" "));

  @Override
  public int slots() {
    return literals.size() - 1;
  }

  @Override
  public void write(StringBuilder out, List<@Nullable Object> arguments) {
    boolean wholeValue = literals.equals(List.of("", ""));
    Object first = Template.unwrap(arguments.get(0));
    if (wholeValue && first == null) {
      return;
    }
    char quote = opening.charAt(opening.length() - 1);
    if (!BOOLEAN.contains(name)) {
      out.append(opening).append(value(arguments)).append(quote);
    } else if (!wholeValue || !(first instanceof Boolean present)) {
      throw new IllegalArgumentException("Write " + name + "=\"{}\" and pass it a boolean");
    } else if (present) {
      out.append(opening).append(quote);
    }
  }

  private String value(List<@Nullable Object> arguments) {
    boolean isUrl = Urls.isAttribute(name);
    var escaped = new StringBuilder(literals.get(0));
    var plain = new StringBuilder(literals.get(0));
    boolean pastStart = false;
    for (int slot = 0; slot < slots(); slot++) {
      Object argument = Template.unwrap(arguments.get(slot));
      String text = text(argument);
      pastStart |= Urls.hasDelimiter(literals.get(slot));
      if (isUrl && pastStart && !(argument instanceof URI)) {
        text = Urls.encodeComponent(text);
      }
      escaped.append(Encode.forHtml(text)).append(literals.get(slot + 1));
      plain.append(text).append(literals.get(slot + 1));
    }
    // Checked whole, since a scheme can be spread over slots and the text between them.
    ScriptGuard.checkAttribute(name, plain.toString());
    return escaped.toString();
  }

  private String text(@Nullable Object argument) {
    if (argument == null) {
      return "";
    }
    if (argument instanceof Html || TextSlot.items(argument) != null) {
      throw new IllegalArgumentException(
          "The attribute " + name + " holds one text: pass a String, not Html or a sequence");
    }
    return argument.toString();
  }
}
