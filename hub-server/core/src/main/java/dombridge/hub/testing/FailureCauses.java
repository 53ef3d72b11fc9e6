package dombridge.hub.testing;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What listeners threw, which never crosses the hub, kept for the test that asked. Thread-safe. */
final class FailureCauses {
  private final Map<List<String>, Throwable> byRequest = new ConcurrentHashMap<>();

  void add(Event request, Throwable thrown) {
    byRequest.put(List.of(request.connection(), request.name()), thrown);
  }

  /** Drops what an earlier request of this name left, such as one that had timed out. */
  void forget(String connection, String name) {
    byRequest.remove(List.of(connection, name));
  }

  HubException withCause(HubException failure, String connection, String name) {
    failure.initCause(byRequest.remove(List.of(connection, name)));
    return failure;
  }
}
