package dombridge.hub.internal.html;

import dombridge.hub.Html;
import dombridge.markup.ScriptUrls;
import java.net.URI;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.owasp.encoder.Encode;

/** A quoted attribute with slots in its value. */
final class Attribute implements Template.Part {
  /** The browser looks only at whether these are present, so that "false" would mean true. */
  private static final Set<String> BOOLEAN =
      Set.of(
          ("allowfullscreen async autofocus autoplay checked controls default defer disabled"
                  + " formnovalidate hidden inert ismap itemscope loop multiple muted novalidate"
                  + " open playsinline readonly required reversed selected"
                  + " data-dombridge-ignore data-dombridge-prevent")
              .split(" "));

  /** False leaves these out too, as it does our own attributes, but they also take text. */
  private static final Set<String> BOOLEAN_OR_TEXT =
      Set.of("capture", "download", "popover", "switch", "webkitdirectory");

  private final String name;
  private final String opening;
  private final char quote;
  private final String[] literals;

  /** The same, with the opening before the first and the quote after the last. */
  private final String[] markup;

  private final boolean isBoolean;
  private final boolean omitsFalse;
  private final boolean isOneSlot;
  private final boolean mayRunScript;

  /** The first slot that is a part of a URL rather than its start. */
  private final int firstEncodedSlot;

  /** The first slot that is behind a URL's path. */
  private final int firstQuerySlot;

  private final List<UnaryOperator<String>> encoders;

  /**
   * @param name in lower case
   * @param opening the template's text from the name up to and including the opening quote
   * @param literals the value's text before, between and after the slots
   */
  Attribute(String name, String opening, List<String> literals) {
    this.name = name;
    this.opening = opening;
    this.quote = opening.charAt(opening.length() - 1);
    this.literals = literals.toArray(String[]::new);
    this.markup = this.literals.clone();
    markup[0] = opening + markup[0];
    markup[markup.length - 1] += quote;
    this.isBoolean = BOOLEAN.contains(name);
    this.omitsFalse = BOOLEAN_OR_TEXT.contains(name) || name.startsWith("data-dombridge-");
    this.isOneSlot = literals.equals(List.of("", ""));
    this.mayRunScript = ScriptUrls.holdsUrl(name) && !Urls.isSafeStart(literals.get(0));
    this.firstEncodedSlot =
        ScriptUrls.holdsUrl(name)
            ? (int) literals.stream().takeWhile(each -> !Urls.hasDelimiter(each)).count()
            : literals.size();
    this.firstQuerySlot = (int) literals.stream().takeWhile(Urls::isInPath).count();
    this.encoders =
        IntStream.range(firstEncodedSlot, literals.size() - 1)
            .mapToObj(slot -> Urls.encoderAfter(String.join("", literals.subList(0, slot + 1))))
            .toList();
  }

  @Override
  public int slots() {
    return literals.length - 1;
  }

  @Override
  public String fill(@Nullable Object[] arguments, int first) {
    Object whole = Template.unwrap(arguments[first]);
    if (isOneSlot && (whole == null || (omitsFalse && Boolean.FALSE.equals(whole)))) {
      return "";
    }
    if (!isBoolean) {
      return withValue(arguments, first);
    }
    if (!isOneSlot || !(whole instanceof Boolean present)) {
      throw new IllegalArgumentException("Write " + name + "=\"{}\" and pass it a boolean");
    }
    return present ? opening + quote : "";
  }

  private String withValue(@Nullable Object[] arguments, int first) {
    String escaped = markup[0];
    var texts = new String[slots()];
    boolean mayLeaveSegment = false;
    for (int slot = 0; slot < slots(); slot++) {
      Object argument = Template.unwrap(arguments[first + slot]);
      boolean isDigits = Template.isWholeNumber(argument);
      String text = text(argument);
      if (slot >= firstEncodedSlot && !isDigits && !(argument instanceof URI)) {
        text = encoders.get(slot - firstEncodedSlot).apply(text);
        mayLeaveSegment |= slot < firstQuerySlot && Urls.mayLeaveSegment(text);
      }
      escaped = escaped + (isDigits ? text : Encode.forHtml(text)) + markup[slot + 1];
      texts[slot] = text;
    }
    // Checked whole, since a scheme can be spread over slots and the text between them.
    if (mayRunScript && ScriptUrls.mayRunScript(name, join(texts))) {
      // A script in the template itself is its author's mistake, whatever the arguments.
      if (!UnsafeUrls.isDrawing() || ScriptUrls.runsScript(name, literals[0])) {
        throw ScriptGuard.refusal(name);
      }
      return replaced("could run a script");
    }
    return mayLeaveSegment && leavesSegment(texts)
        ? replaced("has an argument that would leave its segment of the path")
        : escaped;
  }

  /** Compares with harmless arguments, since the template may have a ".." of its own. */
  private boolean leavesSegment(String[] texts) {
    String[] harmless = texts.clone();
    Arrays.fill(harmless, firstEncodedSlot, harmless.length, "x");
    return Urls.departures(join(texts)) > Urls.departures(join(harmless));
  }

  private String join(String[] texts) {
    String value = literals[0];
    for (int slot = 0; slot < texts.length; slot++) {
      value += texts[slot] + literals[slot + 1];
    }
    return value;
  }

  private String replaced(String problem) {
    return opening + UnsafeUrls.replace("the URL in " + name + " " + problem) + quote;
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
