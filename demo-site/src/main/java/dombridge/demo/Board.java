package dombridge.demo;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Page;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.stream.Stream;

/** A shared to-do list. Different pages' events run in parallel, hence the lock. */
final class Board {
  record NewItem(String title) {}

  record Item(String id, String title, boolean done) {}

  private final Map<String, Item> items = new LinkedHashMap<>();
  private final Map<Page, String> searches = new HashMap<>();

  Board(Hub hub) {
    hub.dom("add").on("do", this::add);
    hub.dom("tick").on("change", this::tick);
    hub.dom("remove").on("do", this::remove);
    hub.dom("search").on("input", this::search);
    hub.onDisconnected(who -> leave(hub.page(who.connection())));
  }

  /** Called on dom-ready: when a page has loaded, and again after the hub restarts. */
  synchronized void open(DomEvent event) {
    searches.putIfAbsent(event.page(), "");
    event.page().value("#search", searches.get(event.page()));
    draw(event.page());
  }

  private synchronized void leave(Page page) {
    searches.remove(page);
  }

  private synchronized void add(DomEvent event) {
    String title = Objects.toString(event.form(NewItem.class).title(), "").strip();
    String problem = problemWith(title);
    event.page().text("#title-error", problem);
    event.page().attr("#title", "aria-invalid", String.valueOf(!problem.isEmpty()));
    if (problem.isEmpty()) {
      String id = UUID.randomUUID().toString();
      items.put(id, new Item(id, title, false));
      event.page().reset("#add");
      drawAll();
    }
  }

  private String problemWith(String title) {
    if (title.isEmpty() || title.length() > 80) {
      return "Write between 1 and 80 characters.";
    }
    if (items.values().stream().anyMatch(item -> item.title().equalsIgnoreCase(title))) {
      return "That is on the board already.";
    }
    return items.size() < 100 ? "" : "The board is full. Remove something first.";
  }

  private synchronized void tick(DomEvent event) {
    items.computeIfPresent(
        event.value(), (id, item) -> new Item(id, item.title(), event.isChecked()));
    drawAll();
  }

  private synchronized void remove(DomEvent event) {
    items.remove(event.value());
    event.page().focus("#items");
    drawAll();
  }

  private synchronized void search(DomEvent event) {
    String text = event.value();
    searches.put(event.page(), text.substring(0, Math.min(text.length(), 80)));
    draw(event.page());
  }

  private void drawAll() {
    searches.keySet().forEach(this::draw);
  }

  private void draw(Page page) {
    String search = searches.getOrDefault(page, "").strip().toLowerCase(Locale.ROOT);
    Stream<Item> found =
        items.values().stream()
            .filter(item -> item.title().toLowerCase(Locale.ROOT).contains(search));
    long done = items.values().stream().filter(Item::done).count();
    page.html("#items", Html.of("{}", found.map(Board::row)));
    page.text("#count", done + " of " + items.size() + " done");
  }

  private static Html row(Item item) {
    String id = item.id();
    return Html.of(
        """
        <li id="item-{}">
          <label><input type="checkbox" rel="dombridge tick" value="{}" checked="{}">
            <span>{}</span></label>
          <button rel="dombridge remove" value="{}" aria-label="Remove {}">&times;</button>
        </li>\
        """,
        id,
        id,
        item.done(),
        item.title(),
        id,
        item.title());
  }
}
