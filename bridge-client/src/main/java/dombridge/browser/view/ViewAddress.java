package dombridge.browser.view;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.SessionHistory;
import dombridge.browser.dom.Url;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.History;
import org.teavm.jso.browser.Location;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** Follows links that change only the query, and Back and Forward, as a browser would load them. */
final class ViewAddress {
  /** More than a browser keeps entries. */
  private static final int MAX_POSITIONS = 200;

  private final BooleanSupplier takesLinks;
  private final Runnable onNavigation;

  /** Null unless the page may go on to other paths. */
  private @Nullable Runnable onChange;

  /** Where the page was last scrolled to, by the key of each history entry. */
  private final NodeMap<JSObject> positions = NodeMap.create();

  private String path = Location.current().getPathName();
  private String search = Location.current().getSearch();
  private JSNumber entry = SessionHistory.entryKey(false);
  private int navigation;
  private boolean isPending;
  private boolean isLoading;
  private boolean isAway;

  /** Where to scroll once the address is drawn, or null for its fragment. */
  private @Nullable JSObject destination;

  ViewAddress(BooleanSupplier takesLinks, Runnable onNavigation) {
    this.takesLinks = takesLinks;
    this.onNavigation = onNavigation;
    HistoryWarning.install();
    // Not captured, so that the page's own handlers can claim a click first.
    DomEvents.listen(Window.current(), "click", this::followLink, false);
    DomEvents.listen(Window.current(), "popstate", event -> traverse(), false);
    DomEvents.listen(Window.current(), "scroll", event -> notePosition(), false);
  }

  /** Has a listener hear of each link and step, and show the entries that have another path. */
  void followPaths(Runnable listener) {
    onChange = listener;
  }

  /** Tells whether Back or Forward has led to another view's entry, which is not shown yet. */
  boolean isAway() {
    return isAway;
  }

  /** Makes another view's URL the address: in a new entry, or in the one that the user is at. */
  void enter(Url url, boolean isTraversal) {
    if (!isTraversal && !url.getHref().equals(Url.current().getHref())) {
      push(url.getHref());
    } else {
      SessionHistory.replaceAddress(url.getHref());
    }
    entry = SessionHistory.entryKey(true);
    destination = isTraversal ? positionOfEntry() : null;
    path = url.getPathname();
    search = url.getSearch();
    DrawnData.navigation = ++navigation;
    isAway = isPending = isLoading = false;
  }

  /** Counts the links that were followed, and the steps back and forward. */
  int navigation() {
    return navigation;
  }

  String query() {
    return search.isEmpty() ? "" : search.substring(1, search.length());
  }

  /** Tells whether the user has gone to an address that the view has not yet drawn. */
  boolean isPending() {
    return isPending;
  }

  /** Takes the view's own change of the query, unless the user has gone elsewhere since. */
  void replaceQuery(int forNavigation, String query) {
    if (forNavigation == navigation && isAway) {
      search = query.isEmpty() ? "" : "?" + query;
    } else if (forNavigation == navigation) {
      SessionHistory.replaceQuery(query);
      search = Location.current().getSearch();
    }
  }

  /** Takes a listener's change of the address, and tells whether the query is another now. */
  boolean replace(Url url) {
    String before = search;
    // The user's own change stands.
    if (!isPending && !isAway) {
      SessionHistory.replaceAddress(url.getHref());
      search = url.getSearch();
    }
    return !search.equals(before);
  }

  /** Notes that the view has drawn the address of a navigation. */
  void arrived(int drawnNavigation) {
    DrawnData.navigation = Math.max(DrawnData.navigation, drawnNavigation);
    if (isPending && drawnNavigation == navigation) {
      isPending = false;
      scroll();
    }
  }

  /** Scrolls as a load of the address would. */
  void scroll() {
    if (destination != null) {
      SessionHistory.scrollToPosition(destination);
    } else {
      SessionHistory.scrollToFragment();
    }
  }

  /** Loads the address as a page of its own, which Back and Forward then leave. */
  void load() {
    // Once, since that changes the address while the load is under way.
    if (!isLoading) {
      isLoading = true;
      SessionHistory.loadAsNewDocument();
    }
  }

  private void followLink(Event click) {
    String url = SessionHistory.inPlaceUrlOf(SessionHistory.plainLinkOf(click));
    if (url != null && takesLinks.getAsBoolean() && !isAway && changesOnlyQuery(Url.of(url))) {
      click.preventDefault();
      push(url);
      traverse();
    }
  }

  private static boolean changesOnlyQuery(Url url) {
    Url here = Url.current();
    return url.hasPathOf(here) && !url.getSearch().equals(here.getSearch());
  }

  private void push(String url) {
    entry = SessionHistory.entryKey(true);
    notePosition();
    // The entry keeps it too, for a Back that comes after a reload.
    SessionHistory.savePosition(positionOfEntry());
    History.current().pushState(null, "", url);
    JSArray<Node> keys = positions.keyArray();
    if (keys.getLength() > MAX_POSITIONS) {
      positions.delete(keys.get(0));
    }
  }

  private @Nullable JSObject positionOfEntry() {
    return positions.has(entry) ? positions.get(entry) : SessionHistory.savedPosition();
  }

  private void traverse() {
    entry = SessionHistory.entryKey(true);
    if (onChange != null) {
      isAway = !path.equals(Location.current().getPathName());
      onChange.run();
    }
    if (isAway || search.equals(Location.current().getSearch())) {
      return;
    }
    // A redraw spares the focused field, which would keep the text of the address that was left.
    Node focused = HTMLDocument.current().getActiveElement();
    if (focused != null && Nodes.matches(focused, "input,textarea")) {
      safe(focused).blur();
    }
    destination = positionOfEntry();
    search = Location.current().getSearch();
    navigation++;
    isPending = true;
    isLoading = false;
    onNavigation.run();
  }

  /** Until an address is drawn, the page scrolls only as far as the earlier content lets it. */
  private void notePosition() {
    if (!isPending && !isAway) {
      positions.set(entry, SessionHistory.position());
    }
  }
}
