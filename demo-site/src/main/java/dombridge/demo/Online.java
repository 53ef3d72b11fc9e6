package dombridge.demo;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Page;
import dombridge.hub.Room;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Shows who has the board open. Each tab is given an animal's name. */
final class Online {
  private static final List<String> NAMES =
      List.of("Otter", "Heron", "Lynx", "Marten", "Puffin", "Badger", "Wren", "Ibex");
  private static final int MOST_SHOWN = 6;

  private final Map<Page, String> visitors = new LinkedHashMap<>();
  private final Room room;

  Online(Hub hub) {
    room = hub.room("board");
    hub.onDisconnected(who -> leave(hub.page(who.connection())));
  }

  synchronized void open(DomEvent event) {
    String name = visitors.getOrDefault(event.page(), freeName());
    visitors.put(event.page(), name);
    event.page().text("#me", "You are " + name);
    room.join(event.page());
    draw();
  }

  private synchronized void leave(Page page) {
    if (visitors.remove(page) != null) {
      draw();
    }
  }

  private String freeName() {
    return NAMES.stream().filter(name -> !visitors.containsValue(name)).findFirst().orElse("Guest");
  }

  private void draw() {
    var shown = visitors.values().stream().limit(MOST_SHOWN);
    room.html("#online", Html.of("{}", shown.map(name -> Html.of("<li>{}</li>", name))));
    room.text("#online-count", visitors.size() + " online");
  }
}
