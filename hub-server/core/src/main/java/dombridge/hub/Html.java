package dombridge.hub;

import com.fasterxml.jackson.annotation.JsonValue;
import dombridge.hub.internal.html.Template;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Markup that is safe to put in a page. Whatever writes markup takes this and never a String, so
 * that text stays text. Immutable, and safe to share between threads.
 *
 * <pre>{@code
 * Html row = Html.of("<li id='todo-{}'><input type='checkbox' checked='{}'> {}</li>", id, done, title);
 * Html list = Html.of("<ul>{}</ul>", todos.stream().map(Todo::row));
 * }</pre>
 */
public final class Html {
  private final String markup;

  private Html(String markup) {
    this.markup = markup;
  }

  /**
   * Fills each {@code {}} of a template with the next argument, escaped for its place. The template
   * itself is trusted: never build it from what users wrote. The artifact {@code dombridge-checks}
   * checks templates when they are compiled.
   *
   * <ul>
   *   <li>Between tags, an {@code Html} nests, an Iterable, Stream or array gives its items in
   *       turn, and anything else is text.
   *   <li>In a quoted attribute, the argument is text.
   *   <li>In a {@code style} attribute, the argument is a finite {@link Number}, as in {@code
   *       style="width:{}%"}.
   *   <li>In a URL attribute, a leading slot is a whole URL. A slot further on, as in {@code
   *       /users/{}?tab={}}, is percent-encoded, unless its argument is a {@link java.net.URI}.
   *   <li>{@code checked="{}"}, {@code disabled="{}"} and the other boolean attributes take a
   *       boolean, and are left out when it is false. So is any {@code data-dombridge-} attribute.
   *   <li>A URL becomes {@code about:invalid}, and that is logged, if an argument such as {@code
   *       ..} would leave its segment of the path. Within {@link View#render}, on its thread, so
   *       does a URL that would run a script.
   *   <li>Null or an empty Optional is nothing. As the whole of an attribute's value, it leaves the
   *       attribute out.
   * </ul>
   *
   * @throws IllegalArgumentException if slots and arguments differ in number; if the template ends
   *     inside a tag; if an argument is a {@link Saved}, a {@link Loading}, or a {@link View} with
   *     no {@code toString} of its own; if a URL would run a script, outside {@code render}; or if
   *     a slot stands where escaping cannot make it safe: in a script, a style sheet, an event
   *     handler, {@code srcdoc}, an unquoted attribute, a comment, the name of a tag or attribute,
   *     or a {@code style} attribute with anything but a number
   */
  public static Html of(@HtmlText String template, @Nullable Object @Nullable ... arguments) {
    // A lone null literal arrives as a null array.
    @Nullable Object[] given = arguments == null ? new Object[1] : arguments;
    return new Html(Template.parse(Objects.requireNonNull(template, "template")).fill(given));
  }

  /** Takes markup as it is, unchecked: for the output of a template engine that escapes. */
  public static Html raw(@HtmlText String markup) {
    return new Html(Objects.requireNonNull(markup, "markup"));
  }

  /** Returns the markup, which is also how this is written as JSON. */
  @JsonValue
  public String markup() {
    return markup;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Html html && markup.equals(html.markup);
  }

  @Override
  public int hashCode() {
    return markup.hashCode();
  }

  /** Gives only the length, because markup holds users' data. See {@link #markup()}. */
  @Override
  public String toString() {
    return "Html of " + markup.length() + " characters";
  }
}
