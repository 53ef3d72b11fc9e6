package dombridge.hub.testing;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.internal.json.DataMapper;
import dombridge.hub.internal.json.JsonBinding;
import org.jspecify.annotations.Nullable;

/**
 * A successful answer to a page.
 *
 * @param json the result as JSON text, or null if the listener gave none
 */
public record Reply(@Nullable String json) {
  /**
   * Returns the result as a type.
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
