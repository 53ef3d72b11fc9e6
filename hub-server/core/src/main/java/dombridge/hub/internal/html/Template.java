package dombridge.hub.internal.html;

import dombridge.hub.Html;
import dombridge.hub.Loading;
import dombridge.hub.Saved;
import dombridge.hub.View;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A template, cut into parts that each know how to escape the arguments of their slots. */
public final class Template {
  static final String SLOT = "{}";

  /** Bounds the cache, for a program that builds its templates and so never repeats one. */
  static final int MAX_CACHED_CHARS = 1 << 20;

  private static final int CHARS_PER_PART = 64;
  private static final int LONG_MARKUP = 2048;
  private static final Map<String, Template> CACHE = new ConcurrentHashMap<>();
  private static int cachedChars;

  /** A stretch of the template. */
  interface Part {
    int slots();

    /** Returns this part's markup. Its slots take the arguments from {@code first} on. */
    String fill(@Nullable Object[] arguments, int first);
  }

  /** Markup with no slot in it. */
  record Literal(String markup) implements Part {
    @Override
    public int slots() {
      return 0;
    }

    @Override
    public String fill(@Nullable Object[] arguments, int first) {
      return markup;
    }
  }

  private final Part[] parts;
  private final int[] firstSlots;
  private final int slots;

  private Template(List<Part> all) {
    parts = all.stream().filter(part -> !part.equals(new Literal(""))).toArray(Part[]::new);
    firstSlots = new int[parts.length];
    int count = 0;
    for (int i = 0; i < parts.length; i++) {
      firstSlots[i] = count;
      count += parts[i].slots();
    }
    slots = count;
  }

  /** Reads a template, and throws IllegalArgumentException if a slot is in an unsafe place. */
  public static Template parse(String source) {
    Template template = CACHE.get(source);
    if (template == null) {
      template = new Template(new TemplateParser(source).parse());
      cache(source, template);
    }
    return template;
  }

  // Starting afresh keeps reads free of bookkeeping, and the templates in use are soon back.
  private static synchronized void cache(String source, Template template) {
    int chars = source.length() + CHARS_PER_PART * (template.parts.length + 1);
    if (chars > MAX_CACHED_CHARS) {
      return;
    }
    if (cachedChars + chars > MAX_CACHED_CHARS) {
      CACHE.clear();
      cachedChars = 0;
    }
    CACHE.put(source, template);
    cachedChars += chars;
  }

  /** Throws IllegalArgumentException unless there is one argument for each slot. */
  public void checkArgumentCount(int count) {
    if (slots != count) {
      throw new IllegalArgumentException(
          "The template has "
              + slots
              + " {} slot(s) but got "
              + count
              + " argument(s). Write one {} for each argument.");
    }
  }

  /** Tells whether a slot, counted from 0, takes only a number. */
  public boolean needsNumber(int slot) {
    return IntStream.range(0, parts.length)
        .filter(i -> parts[i] instanceof StyleAttribute)
        .anyMatch(i -> firstSlots[i] <= slot && slot < firstSlots[i] + parts[i].slots());
  }

  /** Returns the markup, or throws IllegalArgumentException if an argument does not fit. */
  public String fill(@Nullable Object[] arguments) {
    checkArgumentCount(arguments.length);
    var pieces = new String[parts.length];
    int length = 0;
    for (int i = 0; i < parts.length; i++) {
      // Most parts are literals, and reading one is quicker than a call through the interface.
      pieces[i] =
          parts[i] instanceof Literal literal
              ? literal.markup
              : parts[i].fill(arguments, firstSlots[i]);
      length += pieces[i].length();
    }
    return pieces.length == 1 ? pieces[0] : join(pieces, length);
  }

  // String.join copies only once, but takes longer over each piece.
  private static String join(String[] pieces, int length) {
    if (length > LONG_MARKUP) {
      return String.join("", pieces);
    }
    var markup = new StringBuilder(length);
    for (String piece : pieces) {
      markup.append(piece);
    }
    return markup.toString();
  }

  /** Tells whether an argument's text is digits, which need no escaping anywhere. */
  static boolean isWholeNumber(@Nullable Object argument) {
    return argument instanceof Integer || argument instanceof Long;
  }

  static @Nullable Object unwrap(@Nullable Object argument) {
    // Ruling out an interface is slow, so the usual arguments go first.
    if (argument instanceof String
        || argument instanceof Html
        || argument instanceof Number
        || argument instanceof Boolean) {
      return argument;
    }
    Object value = argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    if (value instanceof Saved) {
      throw new IllegalArgumentException("A slot cannot show a Saved. Pass its get().");
    }
    if (value instanceof Loading) {
      throw new IllegalArgumentException(
          "A slot cannot show a Loading. Pass its render(loading, loaded).");
    }
    // A view with a toString() of its own may be meant as that text.
    if (value instanceof View && value.toString().startsWith(value.getClass().getName() + '@')) {
      throw new IllegalArgumentException(
          "A slot cannot show a View. Pass tab.component(key, factory), or the view's render().");
    }
    return value;
  }
}
