package dombridge.hub.internal.routing;

import org.jspecify.annotations.Nullable;

/**
 * An event on its way through the hub.
 *
 * @param data checked, compact JSON
 * @param task the JSON object {@code {id, status, progress}}, if the event reports on a task
 * @param linked whether it came over a link from another hub, and so crosses no other link
 */
public record Envelope(
    String name,
    @Nullable String data,
    Identity sender,
    @Nullable Address to,
    @Nullable String task,
    boolean linked) {

  private static final int OVERHEAD_BYTES = 200;

  /** Makes an ordinary event. */
  public Envelope(String name, @Nullable String data, Identity sender, @Nullable Address to) {
    this(name, data, sender, to, null, false);
  }

  /** Returns about how many bytes holding it takes. */
  public int weight() {
    return OVERHEAD_BYTES + name.length() + (data == null ? 0 : data.length());
  }

  @Override
  public String toString() {
    return name;
  }
}
