package dombridge.hub.internal.client;

import dombridge.events.Filter;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Subscription;
import dombridge.hub.internal.client.ClientListener.Invocation;
import dombridge.hub.internal.files.UploadTransfer;
import dombridge.hub.internal.files.Uploads;
import dombridge.hub.internal.form.FormBinder;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;

/**
 * Turns a filter and a kind into subscriptions to the names that the relay uses.
 *
 * @param uploadLimit the bytes that a form may upload, or 0 if it sends its files within the event
 */
public record DomListeners(
    Registry registry,
    FormBinder forms,
    Uploads store,
    Filter filter,
    Predicate<DomEvent> guard,
    long uploadLimit)
    implements Dom {
  /** Where the listeners are kept: at the hub, or in a view. */
  @FunctionalInterface
  public interface Registry {
    Subscription add(String kind, List<String> patterns, String type, Invocation invocation);
  }

  DomListeners(Registry registry, FormBinder forms, Uploads store, Filter filter) {
    this(registry, forms, store, filter, event -> true, 0);
  }

  @Override
  public Dom require(Predicate<DomEvent> next) {
    return new DomListeners(registry, forms, store, filter, guard.and(next), uploadLimit);
  }

  @Override
  public Dom uploads(long maxBytes) {
    store.prepare(maxBytes);
    return new DomListeners(registry, forms, store, filter, guard, maxBytes);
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
    Subscription events =
        registry.add(kind, patterns(kind), type, ifWanted(kind, event -> run(event, listener)));
    if (uploadLimit == 0 || kind.equals("dom-ready")) {
      return events;
    }
    Invocation answering = ifWanted(kind, this::answerPreflight);
    Subscription preflights =
        registry.add(
            kind,
            patterns(kind).stream().map(Names::uploadFor).toList(),
            type,
            preflight -> answering.invoke(preflight.asEventOfUpload()));
    return new SimpleSubscription(
        () -> CompletableFuture.allOf(events.ready(), preflights.ready()),
        () -> {
          preflights.close();
          events.close();
        });
  }

  private Invocation ifWanted(String kind, Listener<IncomingDomEvent> step) {
    return incoming -> {
      var event = new IncomingDomEvent(incoming, kind, forms);
      boolean wanted =
          event.name().equals(Names.DOM_READY)
              || filter.matches(event.elementType(), event.kind(), event.type());
      if (wanted) {
        step.on(event);
      }
      return wanted;
    };
  }

  private void run(IncomingDomEvent event, Listener<DomEvent> listener) throws Exception {
    if (uploadLimit == 0) {
      checkGuard(event);
    } else {
      UploadTransfer files = event.withUploads(store, uploadLimit);
      event.cleanups.add(files.hold());
      checkGuard(event);
      files.awaitStored();
    }
    try {
      listener.on(event);
    } catch (HubException refusal) {
      throw event.inPageOrder(refusal);
    }
  }

  /** Answers the request that precedes an event with files, until they have all arrived. */
  private void answerPreflight(IncomingDomEvent event) {
    UploadTransfer files = event.withUploads(store, uploadLimit);
    if (!files.isStarted()) {
      checkGuard(event);
    }
    event.replyWithJson(files.proceed().thenApply(String::valueOf));
  }

  private void checkGuard(DomEvent event) {
    if (!guard.test(event)) {
      throw new HubException(Codes.FORBIDDEN, "You are not allowed to do that.");
    }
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
