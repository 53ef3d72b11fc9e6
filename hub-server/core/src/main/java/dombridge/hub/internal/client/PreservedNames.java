package dombridge.hub.internal.client;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.PreserveMode;
import dombridge.wire.Names;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Asks the hub to preserve events, and asks again when it may have forgotten. Thread-safe. */
final class PreservedNames {
  private final AbstractHub hub;
  // Unlike the other modes, LAST never ends.
  private final Set<String> last = ConcurrentHashMap.newKeySet();

  PreservedNames(AbstractHub hub) {
    this.hub = hub;
    hub.client().watch(Names.GAP, gap -> askAgain());
  }

  void preserve(String name, PreserveMode mode) {
    hub.ask(Names.PRESERVE, request(name, mode));
    if (mode == PreserveMode.LAST) {
      last.add(name);
    } else {
      last.remove(name);
    }
  }

  private void askAgain() {
    for (String name : last) {
      String data = JsonBinding.write(request(name, PreserveMode.LAST));
      hub.client().wire().emit(Names.PRESERVE, data, null);
    }
  }

  private static Map<String, String> request(String name, PreserveMode mode) {
    return Map.of("event", name, "mode", mode.word());
  }
}
