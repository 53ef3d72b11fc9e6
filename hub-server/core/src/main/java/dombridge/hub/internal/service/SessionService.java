package dombridge.hub.internal.service;

import dombridge.hub.internal.connection.BrowserSession;
import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Router;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Kicks sessions, and signs browsers in and out, on every hub. A socket cannot set a cookie, so a
 * page is sent a ticket, which it trades for one over HTTP. Only the loop may call.
 */
public final class SessionService {
  /** How long a page has to say that it has its new cookie, before its old session ends anyway. */
  private static final int HANDOVER_MILLIS = 3000;

  record SessionNote(String session) {
    @Override
    public String toString() {
      return "SessionNote";
    }
  }

  record PageNote(String connection) {}

  private final Clock clock;
  private final Router router;
  private final ConnectionRegistry connections;
  private final Consumer<SessionNote> tellOfKick;
  private final Consumer<SessionNote> tellToRevoke;
  private final Consumer<SessionNote> tellToReconnect;
  private final Consumer<PageNote> tellOfSignOut;

  /** Registers the service with the router. */
  public SessionService(Clock clock, Router router, ConnectionRegistry connections) {
    this.clock = clock;
    this.router = router;
    this.connections = connections;
    this.tellOfKick =
        router
            .cluster()
            .lastingTopic(
                "kick", SessionNote.class, note -> connections.kick(note.session, () -> {}));
    this.tellToRevoke =
        router
            .cluster()
            .topic("revoke", SessionNote.class, note -> connections.revoke(note.session));
    this.tellToReconnect =
        router
            .cluster()
            .topic("reconnect", SessionNote.class, note -> connections.reconnect(note.session));
    this.tellOfSignOut =
        router
            .cluster()
            .topic("sign-out", PageNote.class, note -> connections.signOut(note.connection));
    router.serve(Names.KICK, this::kick);
    router.serve(Names.SIGN_IN, this::signIn);
    router.serve(Names.SIGN_OUT, this::signOut);
  }

  /**
   * Ends a session that a sign-in has replaced. That waits, because a tab that connected again with
   * a revoked cookie would be given a new one, in place of the sign-in's.
   */
  public void replace(BrowserSession old) {
    clock.schedule(
        HANDOVER_MILLIS,
        () -> {
          // An anonymous session grants nothing, and would only crowd the list of revoked ones.
          if (old.user() == null) {
            reconnect(old.key(), Caller.NOBODY);
          } else {
            revokeAndReconnect(old.key());
          }
        });
  }

  /**
   * Has a session's tabs connect again, and succeeds once every hub has ended their connections.
   */
  public void reconnect(String session, Caller caller) {
    connections.reconnect(session);
    tellToReconnect.accept(new SessionNote(session));
    router.cluster().afterSync(() -> caller.succeed(null));
  }

  // In this order, since a hub would admit a tab that came back sooner, only to kick it.
  private void revokeAndReconnect(String session) {
    connections.revoke(session);
    tellToRevoke.accept(new SessionNote(session));
    router
        .cluster()
        .afterSync(
            () -> {
              reconnect(session, Caller.NOBODY);
              // For hubs that are away, or too old to know the first message.
              tellOfKick.accept(new SessionNote(session));
            });
  }

  private void kick(Envelope event, Caller caller) {
    String session = ServiceEvents.field(event, "session");
    if (session == null) {
      caller.fail(ServiceEvents.expected(event, "\"session\""));
    } else {
      kick(session, caller);
    }
  }

  private void kick(String session, Caller caller) {
    connections.kick(
        session,
        () -> {
          if (router.isCutOff()) {
            caller.fail(ServiceEvents.CUT_OFF);
          } else {
            router.cluster().afterSync(() -> caller.succeed(null));
          }
        });
    tellOfKick.accept(new SessionNote(session));
  }

  private void signIn(Envelope event, Caller caller) {
    String user = ServiceEvents.field(event, "user");
    if (user == null || !SessionKeys.isUserName(user)) {
      caller.fail(
          ServiceEvents.expected(
              event, "a \"user\" of 1 to 256 characters, with no unpaired surrogate"));
      return;
    }
    String session = sessionOf(event, caller);
    if (session != null) {
      String ticket = connections.sessions().ticket(session, user);
      send(event, "signIn", user, ticket);
      caller.succeed(null);
    }
  }

  private void signOut(Envelope event, Caller caller) {
    String session = sessionOf(event, caller);
    if (session != null) {
      send(event, "signOut", null, null);
      var page = new PageNote(String.valueOf(ServiceEvents.field(event, "connection")));
      connections.signOut(page.connection);
      tellOfSignOut.accept(page);
      kick(session, caller);
    }
  }

  /** Returns the session of the page that the event names, or else fails the caller. */
  private @Nullable String sessionOf(Envelope event, Caller caller) {
    String connection = ServiceEvents.field(event, "connection");
    if (connection == null || ServiceEvents.field(event, "url") == null) {
      caller.fail(ServiceEvents.expected(event, "\"connection\" and \"url\""));
      return null;
    }
    Identity page = router.identityOf(connection);
    // A page may leave while its listener runs, and must be signed out all the same.
    String session = page == null ? ServiceEvents.field(event, "session") : page.session();
    if (session == null) {
      caller.fail(new Failure(Codes.NO_LISTENER, "No page has that id; it may have left."));
    }
    return session;
  }

  private void send(Envelope event, String action, @Nullable String user, @Nullable String ticket) {
    String url = ServiceEvents.field(event, "url");
    ServiceEvents.sendPatch(
        router,
        String.valueOf(ServiceEvents.field(event, "connection")),
        PagePatch.of(
            action, fields -> fields.text("name", user).text("ticket", ticket).text("value", url)));
  }
}
