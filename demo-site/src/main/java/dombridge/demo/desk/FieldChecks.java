package dombridge.demo.desk;

import dombridge.hub.HubException;
import java.util.LinkedHashMap;
import java.util.Map;

/** Collects a record's errors, so that the form shows them all at once. */
final class FieldChecks {
  private final Map<String, String> errors = new LinkedHashMap<>();

  FieldChecks require(String field, boolean holds, String message) {
    if (!holds) {
      errors.putIfAbsent(field, message);
    }
    return this;
  }

  void throwIfAnyFailed() {
    if (!errors.isEmpty()) {
      throw HubException.invalid(errors);
    }
  }
}
