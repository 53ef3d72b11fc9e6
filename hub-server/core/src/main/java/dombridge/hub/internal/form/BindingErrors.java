package dombridge.hub.internal.form;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.wire.Codes;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects what is wrong with a form: the first message for each field. */
public final class BindingErrors {
  /** More than anyone reads, and few enough for the answer to fit in a message. */
  private static final int MAX_FIELDS = 1000;

  /** Not the empty name, which every nameless control has. */
  private static final String WHOLE_FORM = "*";

  private final Map<String, String> messages = new LinkedHashMap<>();

  /** Returns the failure with its fields in the order of the form, if it has several. */
  public static HubException inPageOrder(HubException failure, JsonNode form) {
    // Data with more than "field" and "fields" is the listener's own, and must stay as it is.
    if (failure.fields().size() < 2
        || !(failure.data() instanceof Map<?, ?> data)
        || data.size() > 2) {
      return failure;
    }
    var sorted =
        new HubException(
            failure.code(),
            String.valueOf(failure.getMessage()),
            HubException.invalid(inPageOrder(failure.fields(), form)).data());
    sorted.setStackTrace(failure.getStackTrace());
    return sorted;
  }

  /** Names that the page did not send, such as that of an unticked box, come last. */
  private static Map<String, String> inPageOrder(Map<String, String> messages, JsonNode form) {
    Map<String, String> sorted = new LinkedHashMap<>();
    form.forEachEntry(
        (name, sent) -> {
          String message = messages.get(name);
          if (message != null) {
            sorted.put(name, message);
          }
        });
    sorted.putAll(messages);
    return sorted;
  }

  /** Adds a message for a field; the empty name is the form as a whole. */
  void add(String name, String message) {
    if (messages.size() < MAX_FIELDS) {
      messages.putIfAbsent(name.isEmpty() ? WHOLE_FORM : name, message);
    }
  }

  boolean isEmpty() {
    return messages.isEmpty();
  }

  HubException toException(JsonNode form) {
    HubException invalid = HubException.invalid(inPageOrder(messages, form));
    String general = messages.get(WHOLE_FORM);
    return general == null ? invalid : new HubException(Codes.BAD_DATA, general, invalid.data());
  }
}
