package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.ListenerDispatcher;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Gives a page's event to the nearest component around its element that listens for it, or else to
 * the view. If neither does, the hub is told to try the plain listeners.
 */
final class DomEventDelivery {
  private final RunningView view;
  private final DefaultTab root;
  private final PageEventCheck check;

  DomEventDelivery(RunningView view, DefaultTab root, PageEventCheck check) {
    this.view = view;
    this.root = root;
    this.check = check;
  }

  /**
   * Checks an event against the drawing and runs its listeners, in the view's turn. Returns what
   * the check made of it, or null for an event without an element.
   *
   * @throws HubException if no listener has run
   */
  @Nullable Accepted deliver(IncomingEvent event, String markup, Consumer<Throwable> onFailure) {
    String kind = view.patterns.kindOf(event.name());
    if (kind == null) {
      throw declined(event);
    }
    if (event.name().equals(Names.DOM_READY)) {
      List<Invocation> all = new ArrayList<>(root.listenersOf(event.name()));
      view.components.tabs().forEach(tab -> all.addAll(tab.listenersOf(event.name())));
      ListenerDispatcher.invoke(event.withPage(view.updates), all, onFailure);
      return null;
    }
    Accepted accepted = accept(event, kind, markup);
    IncomingEvent checked = event.withData(accepted.data()).withPage(view.updates);
    for (String id : accepted.components()) {
      DefaultTab tab = view.components.tabOf(id);
      if (tab != null && isHeardBy(tab, checked, onFailure)) {
        return accepted;
      }
    }
    if (isHeardBy(root, checked, onFailure)) {
      return accepted;
    }
    throw declined(event);
  }

  private Accepted accept(IncomingEvent event, String kind, String markup) {
    try {
      return check.check(event, kind, markup);
    } catch (HubException refusal) {
      // An element outside all components, such as one that an update added, is not theirs to
      // judge.
      boolean isForPlainListeners =
          root.listenersOf(event.name()).isEmpty() && !PageEventCheck.namesComponent(event);
      throw isForPlainListeners ? declined(event) : refusal;
    }
  }

  private static boolean isHeardBy(
      DefaultTab tab, IncomingEvent event, Consumer<Throwable> onFailure) {
    return ListenerDispatcher.invokeAll(event, tab.listenersOf(event.name()), onFailure);
  }

  private static HubException declined(IncomingEvent event) {
    return Exceptions.toException(ViewOwnerTable.declined(event.name()));
  }
}
