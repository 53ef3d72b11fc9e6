package dombridge.hub.internal.service;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.routing.ViewOwnerTable;
import dombridge.hub.internal.routing.ViewOwnerTable.BoundView;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Secret;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.SealedState;
import dombridge.hub.internal.view.protocol.ViewReply;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.hub.internal.view.protocol.ViewToken;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Gets a view's first paint from its module, and later connects the page to that view. */
public final class ViewBroker {
  private static final Failure NOT_SERVED =
      new Failure(Codes.FORBIDDEN, "This page was not served to this user. Reload it.");

  /** Learns how a first paint ended. Exactly one of the first three is called, on the loop. */
  public interface PaintListener {
    /** {@code token} is what the page must show to take the view over. */
    void painted(String markup, String token);

    void redirected(String url);

    void failed(Failure failure);

    /** Runs the task once the markup that is about to be given has left memory. */
    default void whenSent(Runnable task) {
      task.run();
    }
  }

  private final Router router;
  private final ViewOwnerTable table;
  private final Secret secret;
  private final PaintLimiter paints;
  private final Map<String, HostRequest> hostRequests;
  private volatile List<RoutePattern> routes = List.of();

  /** Registers the service with the router. */
  public ViewBroker(
      Loop loop,
      Router router,
      ConnectionRegistry connections,
      Secret secret,
      MemoryBudget memory) {
    this.hostRequests = connections.hostRequests();
    this.paints =
        new PaintLimiter(loop, memory, connections.limits().maxMessage(), router::countRefusal);
    this.router = router;
    this.table = router.views();
    this.secret = secret;
    table.observe(
        shapes ->
            routes =
                shapes.stream()
                    .map(RoutePattern::ofShape)
                    .sorted(RoutePattern.MOST_SPECIFIC_FIRST)
                    .toList(),
        page ->
            ServiceEvents.sendPatch(
                router, page.connection(), PagePatch.of("view", fields -> fields)));
    router.serve(Names.OPEN_VIEW, this::open);
    router.serve(Names.VIEW_LISTENS, this::addPatterns);
  }

  /** Returns the route that serves a percent-encoded path, or null. Any thread may ask. */
  public @Nullable RoutePattern routeOf(String path) {
    return routes.stream().filter(route -> route.match(path) != null).findFirst().orElse(null);
  }

  /** Returns the shapes of the routes that are served. */
  public List<String> shapes() {
    return routes.stream().map(RoutePattern::shape).toList();
  }

  /** Has a view made and drawn. The visitor's connection id names it until a page takes it over. */
  public void paint(ViewRequest request, Identity visitor, PaintListener listener) {
    if (!table.serves(request.shape())) {
      listener.failed(new Failure(Codes.NOT_FOUND, "No view has this address."));
      return;
    }
    paints.admit(
        Objects.requireNonNullElse(visitor.ip(), ""),
        request.shape(),
        listener,
        admitted -> askForPaint(request, visitor, admitted));
  }

  private void askForPaint(ViewRequest request, Identity visitor, PaintListener listener) {
    // Only a digest, since the page can read its token.
    String browser = secret.sign("browser", String.valueOf(visitor.session()));
    String path = request.mount() + request.path();
    ask(
        request.with(SealedState.of(secret, visitor.user(), browser, path, null)),
        null,
        visitor,
        listener::failed,
        reply -> {
          if (reply.redirect() != null) {
            listener.redirected(reply.redirect());
            return;
          }
          var token =
              new ViewToken(
                  visitor.connection(),
                  reply.module(),
                  request.shape(),
                  request.origins(),
                  request.mount(),
                  request.path(),
                  request.locale(),
                  visitor.user(),
                  authoritiesOf(visitor),
                  reply.digest(),
                  browser,
                  reply.saved());
          listener.painted(String.valueOf(reply.markup()), token.write(secret));
        });
  }

  private void open(Envelope event, Caller caller) {
    JsonObject data = JsonObject.parseOrNull(event.data());
    String text = data == null ? null : data.text("token");
    ViewToken token = text == null ? null : ViewToken.read(text, secret);
    Identity page = event.sender();
    if (data == null
        || token == null
        || page.trusted()
        || !Objects.equals(token.user(), page.user())
        || !Objects.equals(token.authorities(), authoritiesOf(page))
        || router.identityOf(page.connection()) == null) {
      caller.fail(NOT_SERVED);
      return;
    }
    BoundView present = table.of(page.connection());
    ask(
        new ViewRequest(
            token.shape(),
            token.origins(),
            token.mount(),
            token.path(),
            Objects.requireNonNullElse(data.text("query"), ""),
            token.locale(),
            token.id(),
            token.digest(),
            data.number("navigation"),
            data.flag("waiting"),
            data.text("zone"),
            savedState(token, data.text("saved"))),
        present != null && present.path().equals(token.path()) ? present.module() : token.module(),
        page,
        caller::fail,
        reply -> {
          if (reply.redirect() != null) {
            caller.succeed(JsonBinding.write(Map.of("redirect", reply.redirect())));
          } else if (table.bind(
              new BoundView(page, token.shape(), token.path(), reply.module(), reply.listens()))) {
            caller.succeed(JsonBinding.write(Map.of("listens", reply.listens())));
          } else {
            caller.fail(ViewOwnerTable.MOVED);
          }
        });
  }

  /** A page that can hold saved state says so with the empty text, until it is sent some. */
  private @Nullable SealedState savedState(ViewToken token, @Nullable String held) {
    if (held == null) {
      return null;
    }
    String browser = Objects.requireNonNullElse(token.browser(), token.id());
    String text = held.isEmpty() ? token.saved() : held;
    return SealedState.of(secret, token.user(), browser, token.mount() + token.path(), text);
  }

  /** The page passes on its view's new patterns, so that they arrive before the events that fit. */
  private void addPatterns(Envelope event, Caller caller) {
    List<String> patterns = readPatterns(event.data());
    if (patterns != null && table.addPatterns(event.sender().connection(), patterns)) {
      caller.succeed(null);
    } else {
      caller.fail(new Failure(Codes.BAD_DATA, "Open the view again to renew its patterns."));
    }
  }

  private static @Nullable List<String> readPatterns(@Nullable String json) {
    JsonNode list = JsonBinding.read(json, JsonNode.class);
    if (list == null || !list.isArray()) {
      return null;
    }
    return list.valueStream().map(JsonNode::asText).toList();
  }

  /** A view is made again without the host's access rules, so only with the same authorities. */
  private String authoritiesOf(Identity who) {
    HostRequest request = hostRequests.get(who.connection());
    String authorities = request == null ? "" : request.authorities();
    return authorities.isEmpty() ? "" : secret.sign("authorities", authorities);
  }

  private void ask(
      ViewRequest request,
      @Nullable String holder,
      Identity page,
      Consumer<Failure> onFailure,
      Consumer<ViewReply> onReply) {
    table.request(
        request.shape(),
        holder,
        String.valueOf(JsonBinding.write(request)),
        page,
        new Caller() {
          @Override
          public void succeed(@Nullable String dataJson) {
            ViewReply reply = readReply(dataJson);
            if (reply == null) {
              fail(new Failure(Codes.LISTENER_FAILED, "The owner of this route is not a view."));
            } else {
              onReply.accept(reply);
            }
          }

          @Override
          public void fail(Failure failure) {
            onFailure.accept(failure);
          }
        });
  }

  // Any trusted client can claim a route's name, and answer anything.
  private static @Nullable ViewReply readReply(@Nullable String json) {
    try {
      ViewReply reply = JsonBinding.read(json, ViewReply.class);
      return reply == null || reply.module() == null || reply.listens() == null ? null : reply;
    } catch (HubException misfit) {
      return null;
    }
  }
}
