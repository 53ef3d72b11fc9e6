package dombridge.hub.internal.form;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.hub.HubException;
import dombridge.hub.support.RawClient;
import java.util.List;

/** Binds forms that are written as JSON with single quotes. */
final class Forms {
  private Forms() {}

  static <T> T submit(String json, Class<T> type) {
    return FormBinder.DEFAULT.bind(RawClient.json(json), type, true);
  }

  static <T> T input(String json, Class<T> type) {
    return FormBinder.DEFAULT.bind(RawClient.json(json), type, false);
  }

  /** Returns "name: message" for each bad field, in order. */
  static List<String> errors(Runnable binding) {
    return catchThrowableOfType(HubException.class, binding::run).fields().entrySet().stream()
        .map(error -> error.getKey() + ": " + error.getValue())
        .toList();
  }
}
