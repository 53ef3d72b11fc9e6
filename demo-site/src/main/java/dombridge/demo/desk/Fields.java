package dombridge.demo.desk;

import dombridge.hub.Html;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Form controls, each with its label and the place where the page shows its error. */
final class Fields {
  private Fields() {}

  static Html text(String label, String name, @Nullable String value) {
    return input(label, name, "text", "off", value);
  }

  static Html number(String label, String name, int value) {
    return input(label, name, "number", "off", value);
  }

  static Html input(
      String label, String name, String type, String autocomplete, @Nullable Object value) {
    String control =
        "<input id='{}' name='{}' aria-describedby='{}-error' type='{}' autocomplete='{}'"
            + " value='{}'>";
    return labelled(label, name, Html.of(control, name, name, name, type, autocomplete, value));
  }

  static Html textArea(String label, String name, String value) {
    String control = "<textarea id='{}' name='{}' aria-describedby='{}-error'>{}</textarea>";
    return labelled(label, name, Html.of(control, name, name, name, value));
  }

  static Html choice(String label, String name, Enum<?> chosen) {
    var options =
        Arrays.stream(chosen.getDeclaringClass().getEnumConstants())
            .map(each -> option(each, each.equals(chosen)));
    String control = "<select id='{}' name='{}' aria-describedby='{}-error'>{}</select>";
    return labelled(label, name, Html.of(control, name, name, name, options));
  }

  private static Html option(Enum<?> value, boolean selected) {
    return Html.of(
        "<option value='{}' selected='{}'>{}</option>", value, selected, Formats.label(value));
  }

  private static Html labelled(String label, String name, Html control) {
    return Html.of(
        """
        <div class="field">
          <label for="{}">{}</label>{}
          <small id="{}-error" class="error" data-dombridge-message="{}" aria-live="polite"></small>
        </div>
        """,
        name,
        label,
        control,
        name,
        name);
  }
}
