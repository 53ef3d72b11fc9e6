package dombridge.hub.internal.client;

import dombridge.events.Filter;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Subscription;
import dombridge.hub.internal.client.form.FormBinder;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;

/** Turns a filter and a kind into subscriptions to the names that the relay uses. */
record DomListeners(SubscriptionManager subscriptions, FormBinder forms, Filter filter)
    implements Dom {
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
    return subscriptions.subscribe(
        patterns(kind),
        type,
        incoming -> {
          var event = new IncomingDomEvent(incoming, kind, forms);
          boolean wanted =
              event.name().equals(Names.DOM_READY)
                  || filter.matches(event.elementType(), event.kind(), event.type());
          if (wanted) {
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
