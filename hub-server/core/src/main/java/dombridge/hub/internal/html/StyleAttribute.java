package dombridge.hub.internal.html;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code style} attribute with slots. No escaping makes text safe in CSS, so they take numbers.
 *
 * @param opening the template's text from the name up to and including the opening quote
 * @param literals the value's text before, between and after the slots
 * @param position where the value starts in the template
 */
record StyleAttribute(String opening, List<String> literals, int position)
    implements Template.Part {
  @Override
  public int slots() {
    return literals.size() - 1;
  }

  @Override
  public String fill(@Nullable Object[] arguments, int first) {
    var markup = new StringBuilder(opening).append(literals.get(0));
    for (int slot = 0; slot < slots(); slot++) {
      markup.append(digits(arguments[first + slot])).append(literals.get(slot + 1));
    }
    return markup.append(opening.charAt(opening.length() - 1)).toString();
  }

  private String digits(@Nullable Object argument) {
    if (!(argument instanceof Number number)) {
      throw refusal(argument == null ? "null" : argument.getClass().getTypeName());
    }
    if (Template.isWholeNumber(number)) {
      return number.toString();
    }
    // Anybody can extend Number, and its toString may say anything.
    double value = number.doubleValue();
    if (!Double.isFinite(value)) {
      throw refusal(String.valueOf(value));
    }
    // As a double, 0.1f has sixteen more digits.
    String shortest = number instanceof Float ? number.toString() : Double.toString(value);
    return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
  }

  private IllegalArgumentException refusal(String given) {
    return TemplateParser.refusal(
        position,
        "in the attribute style, which holds code; only a number is allowed there, not " + given);
  }
}
