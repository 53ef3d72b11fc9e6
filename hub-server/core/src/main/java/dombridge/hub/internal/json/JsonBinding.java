package dombridge.hub.internal.json;

import org.jspecify.annotations.Nullable;

/** The hub's own records as JSON, with {@link DataMapper#STANDARD}. Thread-safe. */
public final class JsonBinding {
  private JsonBinding() {}

  /** See {@link DataMapper#write}. */
  public static @Nullable String write(@Nullable Object value) {
    return DataMapper.STANDARD.write(value);
  }

  /** See {@link DataMapper#read}. */
  public static <T> @Nullable T read(@Nullable String json, Class<T> type) {
    return DataMapper.STANDARD.read(json, type);
  }
}
