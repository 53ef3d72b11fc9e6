package dombridge.hub.internal.html;

import static dombridge.hub.internal.html.Template.SLOT;

import dombridge.hub.internal.html.Template.Literal;
import dombridge.hub.internal.html.Template.Part;
import dombridge.markup.ScriptUrls;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the place of each slot by cutting a template into tokens as a browser does. Where a
 * browser's reading depends on what surrounds the markup, no slot may follow.
 */
final class TemplateParser {
  private static final String SPACE = " \t\n\f\r";
  private static final Set<String> CODE_ELEMENTS =
      Set.of("script", "style", "iframe", "xmp", "noembed", "noframes", "plaintext");
  private static final Set<String> TEXT_ELEMENTS = Set.of("textarea", "title");
  private static final Set<String> NEWLINE_DROPPERS = Set.of("textarea", "pre", "listing");

  /** Their attributes load code, redirect every URL, or (in SVG) set any other attribute. */
  private static final Set<String> LOADERS =
      Set.of("script", "base", "object", "embed", "param", "animate", "set");

  private static final Pattern MARKUP_START = Pattern.compile("<([a-zA-Z/!?]|\\{}|\\z)");
  private static final Pattern COMMENT = Pattern.compile("<!--(-?>|.*?--!?>)", Pattern.DOTALL);
  private static final Pattern OPEN_REFERENCE = Pattern.compile("&(?=[#a-zA-Z0-9]*\\z)");

  private final String source;
  private final List<Part> parts = new ArrayList<>();
  private int at;

  /** The source before this position is already in {@link #parts}. */
  private int taken;

  /** Where the content of the last pre or textarea starts. */
  private int newlineDroppedAt = -1;

  TemplateParser(String source) {
    this.source = source;
  }

  List<Part> parse() {
    Matcher markup = MARKUP_START.matcher(source);
    while (markup.find(at)) {
      text(markup.start(), true);
      if (isLetter(at + 1) || (source.startsWith("</", at) && isLetter(at + 2))) {
        tag();
      } else {
        comment();
      }
    }
    text(source.length(), true);
    takeLiteral(source.length());
    return parts;
  }

  private void text(int end, boolean takesMarkup) {
    for (int slot = slotBefore(end); slot >= 0; slot = slotBefore(end)) {
      takeLiteral(at);
      parts.add(new Literal(closeReference(source.substring(at, slot))));
      parts.add(new TextSlot(takesMarkup, slot == newlineDroppedAt));
      taken = at = slot + SLOT.length();
    }
    at = end;
  }

  /** Passes a comment, or what a browser reads as one: a doctype, for example. */
  private void comment() {
    if (source.startsWith("<" + SLOT, at) || source.startsWith("</" + SLOT, at)) {
      throw refusal(at, "in a tag name");
    }
    int end = source.indexOf('>', at) + 1;
    if (source.startsWith("<!--", at)) {
      Matcher comment = COMMENT.matcher(source).region(at, source.length());
      end = comment.lookingAt() ? comment.end() : 0;
    } else if (source.startsWith("<![CDATA[", at)) {
      refuseSlotBefore(source.length(), "in or after a CDATA section");
    }
    refuseSlotBefore(end == 0 ? source.length() : end, "in a comment");
    if (end == 0) {
      throw unfinished("a tag or comment");
    }
    at = end;
  }

  private void tag() {
    int start = at;
    boolean closing = source.charAt(at + 1) == '/';
    at += closing ? 2 : 1;
    String tag = word(SPACE + "/>", "in a tag name").toLowerCase(Locale.ROOT);
    boolean directive = false;
    for (skip(SPACE + "/"); peek() != '>'; skip(SPACE + "/")) {
      directive |= attribute(tag).equals("http-equiv");
    }
    int end = at + 1;
    if (closing || directive) {
      at = start;
      refuseSlotBefore(end, closing ? "in an end tag" : "in a tag with http-equiv");
    }
    at = end;
    if (!closing && NEWLINE_DROPPERS.contains(tag)) {
      newlineDroppedAt = at;
    }
    if (!closing && (CODE_ELEMENTS.contains(tag) || TEXT_ELEMENTS.contains(tag))) {
      tagFreeContent(tag);
    }
  }

  /** Reads one attribute and returns its name. */
  private String attribute(String tag) {
    int start = at;
    if (peek() == '=') {
      at++; // To a browser, a leading equals sign is part of the name.
    }
    word(SPACE + "/>=", "among a tag's attributes; for a condition, write checked=\"{}\"");
    String name = source.substring(start, at).toLowerCase(Locale.ROOT);
    skip(SPACE);
    if (peek() != '=') {
      return name;
    }
    at++;
    skip(SPACE);
    char quote = peek();
    if (quote != '"' && quote != '\'') {
      word(SPACE + ">", "in an unquoted attribute; put quotes around it");
      return name;
    }
    int end = source.indexOf(quote, ++at);
    if (end < 0) {
      throw unfinished("the attribute " + name);
    }
    if (slotBefore(end) >= 0) {
      refuseCodeAttribute(tag, name);
      takeLiteral(start);
      int value = at;
      String opening = source.substring(start, value);
      parts.add(
          name.equals("style")
              ? new StyleAttribute(opening, literals(end), value)
              : new Attribute(name, opening, literals(end)));
      taken = end + 1;
    }
    at = end + 1;
    return name;
  }

  private void refuseCodeAttribute(String tag, String name) {
    if (ScriptUrls.holdsCode(name)) {
      throw refusal(at, "in the attribute " + name + ", which holds code");
    }
    if (LOADERS.contains(tag)) {
      throw refusal(at, "in an attribute of <" + tag + ">");
    }
  }

  private List<String> literals(int end) {
    List<String> literals = new ArrayList<>();
    for (int slot = slotBefore(end); slot >= 0; slot = slotBefore(end)) {
      literals.add(closeReference(source.substring(at, slot)));
      at = slot + SLOT.length();
    }
    literals.add(source.substring(at, end));
    return literals;
  }

  /** Reads the content of an element in which a browser looks for nothing but the end tag. */
  private void tagFreeContent(String tag) {
    Matcher endTag =
        Pattern.compile("</" + tag + "[" + SPACE + "/>]", Pattern.CASE_INSENSITIVE).matcher(source);
    boolean closed = !tag.equals("plaintext") && endTag.find(at);
    int end = closed ? endTag.start() : source.length();
    if (CODE_ELEMENTS.contains(tag)) {
      refuseSlotBefore(end, "inside <" + tag + ">");
    }
    if (!closed) {
      throw unfinished("<" + tag + ">");
    }
    // Within SVG these elements do hold tags, and a comment can hide a script's end tag.
    String content = source.substring(at, end);
    if (tag.equals("script") ? content.contains("<!") : MARKUP_START.matcher(content).find()) {
      refuseSlotBefore(source.length(), "in or after a <" + tag + "> that holds markup");
    }
    text(end, false);
  }

  /** Keeps an argument from completing a character reference, as "lt;" would after "&". */
  private static String closeReference(String literal) {
    return OPEN_REFERENCE.matcher(literal).replaceFirst("&amp;");
  }

  private String word(String stops, String place) {
    int start = at;
    for (; stops.indexOf(peek()) < 0; at++) {
      if (source.startsWith(SLOT, at)) {
        throw refusal(at, place);
      }
    }
    return source.substring(start, at);
  }

  private void skip(String characters) {
    while (characters.indexOf(peek()) >= 0) {
      at++;
    }
  }

  private char peek() {
    if (at == source.length()) {
      throw unfinished("a tag");
    }
    return source.charAt(at);
  }

  private boolean isLetter(int index) {
    char c = index < source.length() ? source.charAt(index) : ' ';
    return c < 128 && Character.isLetter(c);
  }

  /** Returns the position of the next slot if it lies before {@code end}, else -1. */
  private int slotBefore(int end) {
    for (int index = at; index < end; index++) {
      if (source.startsWith(SLOT, index)) {
        return index;
      }
    }
    return -1;
  }

  private void takeLiteral(int end) {
    parts.add(new Literal(source.substring(taken, end)));
    taken = end;
  }

  private void refuseSlotBefore(int end, String place) {
    int slot = slotBefore(end);
    if (slot >= 0) {
      throw refusal(slot, place);
    }
  }

  static IllegalArgumentException refusal(int position, String place) {
    return new IllegalArgumentException(
        "The {} near character " + position + " of the template is not safe " + place);
  }

  private static IllegalArgumentException unfinished(String what) {
    return new IllegalArgumentException("The template ends inside " + what);
  }
}
