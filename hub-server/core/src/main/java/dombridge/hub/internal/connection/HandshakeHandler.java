package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.util.Secret;
import dombridge.wire.Codes;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Answers a {@code hello}: checks who it is, then resumes its connection or starts a new one. */
final class HandshakeHandler {
  private static final Failure DRAINING =
      new Failure(Codes.RESTARTING, "This hub is being retired; connect again to reach another.");

  // The message and the copy of its auth, at two bytes a character.
  private static final int LOGIN_BYTES_PER_CHAR = 4;

  private final ConnectionRegistry connections;
  private final Secret secret;

  HandshakeHandler(ConnectionRegistry connections, Secret secret) {
    this.connections = connections;
    this.secret = secret;
  }

  void handleHello(SocketSession socketSession, UpgradeRequest upgrade, JsonObject frame) {
    Failure refusal = Hello.refusal(frame, secret);
    Hello hello = Hello.read(frame);
    if (refusal != null) {
      socketSession.close(refusal);
    } else if (hello.claimsTrust() || upgrade.login() == null) {
      admit(socketSession, upgrade, hello, null);
    } else {
      logIn(socketSession, upgrade, hello, upgrade.login(), frame.json("auth"));
    }
  }

  private void logIn(
      SocketSession socketSession,
      UpgradeRequest upgrade,
      Hello hello,
      UpgradeRequest.LoginCheck login,
      @Nullable String auth) {
    long bytes = (long) LOGIN_BYTES_PER_CHAR * socketSession.input.currentLength();
    Consumer<LoginResult> proceed =
        result -> {
          if (result.refusal() != null) {
            socketSession.close(result.refusal());
          } else if (!socketSession.isFinished()) {
            admit(socketSession, upgrade, hello, result.user());
          }
          socketSession.input.release();
        };
    socketSession.input.hold();
    connections
        .logins()
        .check(login, auth, upgrade.address(), bytes)
        .thenAccept(result -> connections.loop.execute(() -> proceed.accept(result)));
  }

  private void admit(
      SocketSession socketSession, UpgradeRequest upgrade, Hello hello, @Nullable String user) {
    if (hasLostItsLogin(upgrade, hello)) {
      socketSession.close(ConnectionRegistry.LOGIN_ENDED);
      return;
    }
    if (resume(socketSession, upgrade, hello, user)) {
      return;
    }
    boolean trusted = hello.claimsTrust();
    String id = connections.router.newConnectionId();
    var identity =
        trusted
            ? new Identity(id, null, true, user)
            : new Identity(id, upgrade.session(), false, user, upgrade.address().getHostAddress());
    socketSession.input.hold();
    connections.router.expect(
        identity,
        hello.lineage(identity),
        () -> {
          if (!socketSession.isFinished()) {
            start(socketSession, upgrade, hello, identity);
          }
          socketSession.input.release();
        });
  }

  private void start(
      SocketSession socketSession, UpgradeRequest upgrade, Hello hello, Identity identity) {
    Failure refusal = refusalOfNewClient(upgrade, identity.trusted());
    if (refusal == null) {
      connections.start(socketSession, upgrade, hello, identity);
    } else {
      socketSession.close(refusal);
    }
  }

  // A tab that was away when its login ended must not carry on as nobody, or as the next user.
  private boolean hasLostItsLogin(UpgradeRequest upgrade, Hello hello) {
    String resume = hello.resume();
    return upgrade.host() != null
        && resume != null
        && !connections.sessions.isIssuedTo(resume, null)
        && !connections.sessions.isIssuedTo(resume, upgrade.hostUser());
  }

  // A failed attempt leaves the old connection alone: the hello may be stale, or someone else's.
  private boolean resume(
      SocketSession socketSession, UpgradeRequest upgrade, Hello hello, @Nullable String user) {
    Connection old = connections.find(hello.resume());
    if (old == null
        || !old.belongsTo(hello.claimsTrust(), user, upgrade)
        || !old.output.resume(hello.n())) {
      return false;
    }
    old.attach(socketSession, upgrade, true);
    connections.router.deliverWaiting(old.member());
    return true;
  }

  private @Nullable Failure refusalOfNewClient(UpgradeRequest upgrade, boolean trusted) {
    if (upgrade.inProcess()) {
      return null;
    }
    if (connections.isStopping()) {
      return ConnectionRegistry.RESTARTING;
    }
    if (!trusted && connections.isDraining()) {
      return DRAINING;
    }
    if (!trusted && connections.sessions.revoked().contains(upgrade.session())) {
      return ConnectionRegistry.KICKED;
    }
    return connections.makeRoom()
        ? null
        : new Failure(Codes.OVERLOADED, "The hub is full; try later, or raise --max-connections.");
  }
}
