package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.client.ListenerDispatcher;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.hub.internal.view.check.Refusals;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
    if (event.name().equals(Names.DOM_READY)) {
      List<Invocation> all = new ArrayList<>(root.listenersOf(event.name()));
      view.components.tabs().forEach(tab -> all.addAll(tab.listenersOf(event.name())));
      view.checkOpen();
      if (ListenerDispatcher.invokeAll(event.withPage(view.updates), all, onFailure)) {
        return null;
      }
      throw declined(event);
    }
    Accepted accepted;
    List<List<Invocation>> nearestFirst;
    try {
      accepted = accept(event, markup);
      nearestFirst =
          Stream.concat(accepted.components().stream().map(this::liveTab), Stream.of(root))
              .map(tab -> tab.listenersOf(event.name()))
              .toList();
    } finally {
      // A view that has ended meanwhile has lost its listeners, so its successor must judge.
      view.checkOpen();
    }
    IncomingEvent checked = event.withData(accepted.data()).withPage(view.updates);
    for (List<Invocation> listeners : nearestFirst) {
      if (ListenerDispatcher.invokeAll(checked, listeners, onFailure)) {
        return accepted;
      }
    }
    throw declined(event);
  }

  private Accepted accept(IncomingEvent event, String markup) {
    String kind = view.patterns.kindOf(event.name());
    if (kind == null) {
      String named = PageEventCheck.namedComponent(event);
      throw named != null && view.components.tabOf(named) == null ? ended() : declined(event);
    }
    try {
      return check.check(event, kind, markup);
    } catch (HubException refusal) {
      // An element outside all components, such as one that an update added, is not theirs to
      // judge.
      boolean isForPlainListeners =
          root.listenersOf(event.name()).isEmpty() && PageEventCheck.namedComponent(event) == null;
      throw isForPlainListeners ? declined(event) : refusal;
    }
  }

  /** An edit may fit an earlier drawing of its form, whose component has ended since. */
  private DefaultTab liveTab(String id) {
    DefaultTab tab = view.components.tabOf(id);
    if (tab == null) {
      throw ended();
    }
    return tab;
  }

  private static HubException ended() {
    return Refusals.because("The component that drew this element has ended.");
  }

  private static HubException declined(IncomingEvent event) {
    return Exceptions.toException(ViewOwnerTable.declined(event.name()));
  }
}
