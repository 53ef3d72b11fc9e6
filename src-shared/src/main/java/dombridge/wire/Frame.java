package dombridge.wire;

import org.jspecify.annotations.Nullable;

/** A frame as read by the platform's own JSON parser. A key of the wrong type reads as absent. */
public interface Frame {
  /** Stands for an absent number, since 0 and negative ids are valid. */
  long ABSENT = Long.MIN_VALUE;

  /** Returns the string under this key, or null. */
  @Nullable String text(String key);

  /** Returns the integer under this key, or {@link #ABSENT}. */
  long number(String key);

  /** Returns the value under this key as JSON, or null if the key is absent. */
  @Nullable String json(String key);

  /** Tells whether the key holds {@code true}. */
  boolean flag(String key);

  /** Tells whether the key holds anything but {@code null}. */
  boolean has(String key);
}
