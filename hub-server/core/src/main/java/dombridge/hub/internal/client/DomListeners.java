package dombridge.hub.internal.client;

import dombridge.events.Filter;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Subscription;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.client.form.FormBinder;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;
import java.util.function.Predicate;

/** Turns a filter and a kind into subscriptions to the names that the relay uses. */
record DomListeners(Registry registry, FormBinder forms, Filter filter, Predicate<DomEvent> guard)
    implements Dom {
  /** Where the listeners are kept: at the hub, or in a view. */
  @FunctionalInterface
  interface Registry {
    Subscription add(String kind, List<String> patterns, String type, Invocation invocation);
  }

  DomListeners(Registry registry, FormBinder forms, Filter filter) {
    this(registry, forms, filter, event -> true);
  }

  @Override
  public Dom require(Predicate<DomEvent> next) {
    return new DomListeners(registry, forms, filter, guard.and(next));
  }

  @Override
  public Subscription on(String kind, Listener<DomEvent> listener) {
    return subscribe(kind, Protocol.BROADCAST, listener);
  }

  @Override
  public Subscription handle(String kind, Listener<DomEvent> listener) {
    return subscribe(kind, Protocol.UNICAST, listener);
  }

  private Subscription subscribe(String kind, String type, Listener<DomEvent> listener) {
    if (kind.isEmpty() || kind.contains(" ") || kind.startsWith(Names.DOM_PREFIX)) {
      throw new HubException(
          Codes.BAD_NAME, "Name one kind, such as \"do\", not \"" + kind + "\".");
    }
    if (kind.equals("dom-event")) {
      throw new HubException(
          Codes.BAD_NAME,
          "Pages send DOM events by their type; listen for one, such as \"click\".");
    }
    LikelyMistakes.checkDom(kind, filter.namedElementTypes());
    return registry.add(
        kind,
        patterns(kind),
        type,
        incoming -> {
          var event = new IncomingDomEvent(incoming, kind, forms);
          boolean wanted =
              event.name().equals(Names.DOM_READY)
                  || filter.matches(event.elementType(), event.kind(), event.type());
          if (wanted) {
            if (!guard.test(event)) {
              throw new HubException(Codes.FORBIDDEN, "You are not allowed to do that.");
            }
            try {
              listener.on(event);
            } catch (HubException refusal) {
              throw event.inPageOrder(refusal);
            }
          }
          return wanted;
        });
  }

  private List<String> patterns(String kind) {
    String prefix = Names.DOM_PREFIX + kind;
    if (prefix.equals(Names.DOM_READY)) {
      return List.of(prefix);
    }
    List<String> types = filter.namedElementTypes();
    return (types.isEmpty() ? List.of("**") : types)
        .stream().map(each -> prefix + ':' + each).toList();
  }
}
