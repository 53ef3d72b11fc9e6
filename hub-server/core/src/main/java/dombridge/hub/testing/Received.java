package dombridge.hub.testing;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonBinding;
import org.jspecify.annotations.Nullable;

/**
 * An event that a page got.
 *
 * @param name the event's name
 * @param json its data as JSON text, or null if it has none
 */
public record Received(String name, @Nullable String json) {
  /**
   * Returns the data as a type.
   *
   * @throws dombridge.hub.HubException BAD_DATA if it does not fit
   */
  public <T> @Nullable T data(Class<T> type) {
    return JsonBinding.read(json, type);
  }

  /** Like {@link #data(Class)}, for a generic type. */
  public <T> @Nullable T data(TypeReference<T> type) {
    return DataMapper.STANDARD.read(json, type.getType());
  }
}
