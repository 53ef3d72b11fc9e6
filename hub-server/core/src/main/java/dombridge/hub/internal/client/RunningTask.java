package dombridge.hub.internal.client;

import com.fasterxml.jackson.databind.util.RawValue;
import dombridge.hub.Task;
import dombridge.wire.Names;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A task that the hub has given an id. */
final class RunningTask implements Task {
  private record Started(String id) {}

  private final AbstractHub hub;
  private final String id;

  RunningTask(AbstractHub hub, String name, @Nullable Object data) {
    this.hub = hub;
    Map<String, Object> fields = fields("STARTED", 0, data);
    fields.put("event", name);
    this.id = HubWaits.join(hub.request(Names.TASK, fields, Started.class)).id();
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public void progress(double progress) {
    send(fields(null, progress, null));
  }

  @Override
  public void update(String status, double progress, @Nullable Object data) {
    send(fields(status, progress, data));
  }

  private void send(Map<String, Object> fields) {
    fields.put("id", id);
    hub.emit(Names.TASK, fields);
  }

  private Map<String, Object> fields(
      @Nullable String status, double progress, @Nullable Object data) {
    if (!(progress >= 0 && progress <= 100)) {
      throw new IllegalArgumentException("Progress is from 0 to 100, not " + progress + ".");
    }
    Map<String, Object> fields = new HashMap<>();
    fields.put("progress", progress);
    if (status != null) {
      fields.put("status", status);
    }
    if (data != null) {
      fields.put("data", new RawValue(hub.mapper().write(data)));
    }
    return fields;
  }
}
