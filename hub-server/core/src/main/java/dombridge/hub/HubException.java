package dombridge.hub;

import dombridge.wire.Codes;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A failure with a code that crosses the hub. Thrown from a handler, its code, message and data
 * reach the caller, so the message must be fit for the caller to read. A failed request completes
 * with one.
 */
public final class HubException extends RuntimeException {
  private static final long serialVersionUID = 1;
  private static final int NAMED_FIELDS = 5;

  private final String code;
  private final transient @Nullable Object data;

  /** Makes a failure with one of the protocol's codes or one of your own, such as {@code TAKEN}. */
  public HubException(String code, String message) {
    this(code, message, null);
  }

  /** Makes a failure with details, which are sent as JSON. */
  public HubException(String code, String message, @Nullable Object data) {
    super(Objects.requireNonNull(message, "message"));
    this.code = Objects.requireNonNull(code, "code");
    this.data = data;
  }

  /** Makes a NOT_FOUND, which from a view is a 404. The visitor reads the message. */
  public static HubException notFound(String message) {
    return new HubException(Codes.NOT_FOUND, message);
  }

  /** Makes a FORBIDDEN, which from a view is a 403. The visitor reads the message. */
  public static HubException forbidden(String message) {
    return new HubException(Codes.FORBIDDEN, message);
  }

  /**
   * Makes the BAD_DATA that {@link DomEvent#form} throws, for a listener's own checks. The page
   * shows each message at its field.
   *
   * @param fields for each field's name in the page, a message for the person typing
   * @throws IllegalArgumentException if there is none
   */
  public static HubException invalid(Map<String, String> fields) {
    if (fields.isEmpty()) {
      throw new IllegalArgumentException("Name at least one field that is invalid.");
    }
    Map<String, String> copy = new LinkedHashMap<>();
    fields.forEach(
        (name, message) ->
            copy.put(Objects.requireNonNull(name, "name"), Objects.requireNonNull(message, name)));
    String first = copy.keySet().iterator().next();
    Map<String, Object> data = new LinkedHashMap<>();
    data.put("field", first);
    data.put("fields", Collections.unmodifiableMap(copy));
    String names =
        copy.keySet().stream()
            .limit(NAMED_FIELDS)
            .collect(Collectors.joining("\", \"", "\"", "\""));
    String message =
        copy.size() == 1
            ? "Check the field " + names + ": " + copy.get(first)
            : "Check the fields " + names + (copy.size() > NAMED_FIELDS ? " and others." : ".");
    return new HubException(Codes.BAD_DATA, message, Collections.unmodifiableMap(data));
  }

  /** Returns the message for each invalid field of a form; empty for any other failure. */
  public Map<String, String> fields() {
    Map<String, String> fields = new LinkedHashMap<>();
    if (code.equals(Codes.BAD_DATA)
        && data instanceof Map<?, ?> details
        && details.get("fields") instanceof Map<?, ?> sent) {
      sent.forEach((name, message) -> fields.put(String.valueOf(name), String.valueOf(message)));
    }
    return Collections.unmodifiableMap(fields);
  }

  /** Returns the code, such as {@code NO_LISTENER}. */
  public String code() {
    return code;
  }

  /** Returns the details, if any. Those that crossed the hub are plain maps, lists and values. */
  public @Nullable Object data() {
    return data;
  }

  // A stack trace should show the code, while the message that callers get stays as it was given.
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return "HubException " + code + ": " + getMessage();
  }
}
