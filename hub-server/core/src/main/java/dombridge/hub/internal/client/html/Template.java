package dombridge.hub.internal.client.html;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A template, cut into parts that each know how to escape the arguments of their slots. */
public final class Template {
  static final String SLOT = "{}";

  /** A stretch of the template. */
  interface Part {
    int slots();

    /** Writes this part, given one argument for each of its slots. */
    void write(StringBuilder out, List<@Nullable Object> arguments);
  }

  /** Markup with no slot in it. */
  record Literal(String markup) implements Part {
    @Override
    public int slots() {
      return 0;
    }

    @Override
    public void write(StringBuilder out, List<@Nullable Object> arguments) {
      out.append(markup);
    }
  }

  private final List<Part> parts;

  private Template(List<Part> parts) {
    this.parts = parts;
  }

  /** Reads a template, and throws IllegalArgumentException if a slot is in an unsafe place. */
  public static Template parse(String source) {
    return new Template(new TemplateParser(source).parse());
  }

  /** Returns the markup, or throws IllegalArgumentException if an argument does not fit. */
  public String fill(@Nullable Object[] arguments) {
    int slots = parts.stream().mapToInt(Part::slots).sum();
    if (slots != arguments.length) {
      throw new IllegalArgumentException(
          "The template has " + slots + " {} slot(s) but got " + arguments.length + " argument(s)");
    }
    List<@Nullable Object> all = Arrays.asList(arguments);
    var out = new StringBuilder();
    int next = 0;
    for (Part part : parts) {
      part.write(out, all.subList(next, next + part.slots()));
      next += part.slots();
    }
    return out.toString();
  }

  static @Nullable Object unwrap(@Nullable Object argument) {
    return argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
  }
}
