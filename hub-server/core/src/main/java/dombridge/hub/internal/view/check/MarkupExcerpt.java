package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a document down to some of its elements, so that checking a click need not parse the other
 * rows of a table. An element is kept whole, with its form, fieldset or select and the tags of its
 * ancestors.
 *
 * <p>It reads only markup that is nested as it is written. Where a browser would have to repair
 * something, or where a field names its form, it gives up, and the whole document is parsed.
 */
final class MarkupExcerpt {
  private static final int GIVE_UP = -1;
  private static final int MAX_DEPTH = 256;
  private static final int LONGEST_COMPONENT = 64;
  // What lies inside such a tag can depend on end tags that were implied by what is cut away.
  private static final Pattern AFFECTS_CONTENT =
      Pattern.compile("(?i)<noscript|<template|inert|aria-disabled|dombridge-(ignore|keep)");
  private static final String WORD_ENDS = " \t\n\f\r\"'=>";

  private enum Kind {
    ORDINARY,
    VOID,
    /** A browser looks for nothing but its end tag, except within SVG. */
    TEXT,
    /** It changes how the rest of the document is read. */
    GLOBAL;

    static Kind of(String name) {
      return switch (name) {
        case "area",
            "br",
            "col",
            "embed",
            "hr",
            "img",
            "input",
            "link",
            "meta",
            "source",
            "track",
            "wbr" ->
            VOID;
        case "iframe", "noembed", "noframes", "script", "style", "textarea", "title", "xmp" -> TEXT;
        case "base", "frameset", "plaintext" -> GLOBAL;
        default -> ORDINARY;
      };
    }
  }

  private record StartTag(String name, Kind kind, int start, int end) {
    boolean groupsFields() {
      return name.equals("form") || name.equals("fieldset") || name.equals("select");
    }
  }

  private final String markup;
  private final List<Integer> mentions;
  private final List<StartTag> open = new ArrayList<>();
  private final StringBuilder excerpt = new StringBuilder();
  private int nextMention;

  /** How many of the open elements have their start tag in the excerpt. */
  private int writtenDepth;

  /** The open element that is being kept whole. */
  private @Nullable StartTag kept;

  private boolean keptForm;

  /** Where the tag starts after whose element nothing counts, or -1. */
  private final int scopeStart;

  private MarkupExcerpt(String markup, List<Integer> mentions, int scopeStart) {
    this.scopeStart = scopeStart;
    this.markup = markup;
    this.mentions = mentions;
  }

  /**
   * Returns a document that has at least the elements whose start tag spells all these words, or
   * null if that takes a real parser.
   *
   * @param component the attribute of the root within which to look, or empty for anywhere
   */
  static @Nullable String of(String markup, String component, List<String> words) {
    int scopeStart =
        component.isEmpty() ? -1 : markup.lastIndexOf('<', placeOfRoot(component, markup));
    List<Integer> rarest = List.of();
    for (String word : words) {
      int fewest = rarest.isEmpty() ? Integer.MAX_VALUE : rarest.size();
      List<Integer> places = placesOf(word, markup, scopeStart, fewest);
      rarest = places.isEmpty() || places.size() == fewest ? rarest : places;
    }
    return rarest.isEmpty() ? null : new MarkupExcerpt(markup, rarest, scopeStart).read();
  }

  private static int placeOfRoot(String component, String markup) {
    // The sender chooses the text, and a long one could make the search slow.
    return component.length() > LONGEST_COMPONENT ? -1 : markup.indexOf('"' + component + '"');
  }

  private static List<Integer> placesOf(String word, String markup, int from, int limit) {
    List<Integer> places = new ArrayList<>();
    for (int at = Math.max(1, from);
        !word.isEmpty() && places.size() < limit && (at = markup.indexOf(word, at)) > 0;
        at++) {
      int end = at + word.length();
      if (end < markup.length()
          && WORD_ENDS.indexOf(markup.charAt(end)) >= 0
          && WORD_ENDS.indexOf(markup.charAt(at - 1)) >= 0) {
        places.add(at);
      }
    }
    return places;
  }

  private @Nullable String read() {
    // Any later field might name a form that was kept.
    for (int at = 0; nextMention < mentions.size() || kept != null || keptForm; ) {
      // One tag usually follows another, and a search is slow to start.
      int start = charAt(at) == '<' ? at : markup.indexOf('<', at);
      if (start < 0) {
        break;
      }
      at = readMarkup(start);
      if (at == GIVE_UP) {
        return null;
      }
    }
    return kept == null && !AFFECTS_CONTENT.matcher(excerpt).find() ? excerpt.toString() : null;
  }

  /** Reads what starts with this angle bracket, and returns its end. */
  private int readMarkup(int start) {
    char first = charAt(start + 1);
    if (first == '/') {
      return readEndTag(start);
    }
    if (!isLetter(first) && first != '!' && first != '?') {
      return start + 1;
    }
    if (!open.isEmpty() && innermost().kind == Kind.TEXT) {
      return GIVE_UP;
    }
    if (isLetter(first)) {
      return readStartTag(start);
    }
    if (markup.startsWith("<!--", start)) {
      int end = endOf("-->", start + 2);
      return end == GIVE_UP || markup.substring(start, end).contains("--!>") ? GIVE_UP : end;
    }
    int end = endOf(">", start);
    if (end == GIVE_UP || !spells("<!doctype", start)) {
      return GIVE_UP;
    }
    excerpt.append(markup, start, end);
    return end;
  }

  private int readStartTag(int start) {
    int nameEnd = start + 1;
    for (char c; (c = charAt(nameEnd)) > ' ' && c != '>' && c != '/'; ) {
      nameEnd++;
    }
    String name = markup.substring(start + 1, nameEnd).toLowerCase(Locale.ROOT);
    var tag = new StartTag(name, Kind.of(name), start, endOfAttributes(nameEnd));
    if (tag.end == GIVE_UP || tag.kind == Kind.GLOBAL || open.size() > MAX_DEPTH) {
      return GIVE_UP;
    }
    open.add(tag);
    if (isMentioned(tag) && kept == null) {
      kept = open.stream().filter(StartTag::groupsFields).findFirst().orElse(tag);
    }
    keptForm |= kept != null && (tag.groupsFields() || kept.groupsFields());
    if (tag.kind == Kind.VOID || (charAt(tag.end - 2) == '/' && isInSvg())) {
      close(tag.end, tag.end);
    }
    return tag.end;
  }

  private int endOfAttributes(int start) {
    for (int at = start; at < markup.length(); at++) {
      char c = markup.charAt(at);
      if (c == '>') {
        return at + 1;
      }
      if (c == '=' && (charAt(at - 1) <= ' ' || endsFormAttribute(at))) {
        return GIVE_UP;
      }
      if ((c == '"' || c == '\'')
          && (charAt(at - 1) != '=' || (at = markup.indexOf(c, at + 1)) < 0)) {
        return GIVE_UP;
      }
    }
    return GIVE_UP;
  }

  private int readEndTag(int start) {
    if (open.isEmpty()) {
      return GIVE_UP;
    }
    String name = innermost().name;
    int last = start + 2 + name.length();
    if (charAt(last) != '>' || !spells(name, start + 2)) {
      return GIVE_UP;
    }
    close(start, last + 1);
    return last + 1;
  }

  /** Ends the innermost element, whose end tag lies there. */
  @SuppressWarnings("ReferenceEquality") // It is the very same tag, or none.
  private void close(int start, int end) {
    StartTag tag = open.remove(open.size() - 1);
    if (tag.start == scopeStart) {
      nextMention = mentions.size();
    }
    if (tag == kept) {
      for (StartTag ancestor : open.subList(Math.min(writtenDepth, open.size()), open.size())) {
        excerpt.append(markup, ancestor.start, ancestor.end);
      }
      excerpt.append(markup, tag.start, end);
      writtenDepth = open.size();
      kept = null;
    } else if (open.size() < writtenDepth) {
      excerpt.append(markup, start, end);
      writtenDepth--;
    }
  }

  private boolean isMentioned(StartTag tag) {
    boolean mentioned = false;
    while (nextMention < mentions.size() && mentions.get(nextMention) < tag.end) {
      mentioned = mentions.get(nextMention++) > tag.start;
    }
    return mentioned;
  }

  private boolean endsFormAttribute(int at) {
    int start = at - "form".length();
    return spells("form", start) && !isLetter(charAt(start - 1));
  }

  private StartTag innermost() {
    return open.get(open.size() - 1);
  }

  private boolean isInSvg() {
    return open.stream().anyMatch(tag -> tag.name.equals("svg"));
  }

  private int endOf(String terminator, int from) {
    int at = markup.indexOf(terminator, from);
    return at < 0 ? GIVE_UP : at + terminator.length();
  }

  private boolean spells(String word, int at) {
    for (int i = 0; i < word.length(); i++) {
      if (lowerCase(charAt(at + i)) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private char charAt(int at) {
    return at < markup.length() ? markup.charAt(at) : '\0';
  }

  private static char lowerCase(char c) {
    return c >= 'A' && c <= 'Z' ? (char) (c - 'A' + 'a') : c;
  }

  private static boolean isLetter(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }
}
