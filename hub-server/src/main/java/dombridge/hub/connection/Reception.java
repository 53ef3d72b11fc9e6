package dombridge.hub.connection;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.runtime.Budget;
import dombridge.hub.secret.Secret;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;

/** Answers a {@code hello}: checks who it is, then resumes its connection or starts a new one. */
final class Reception {
  private static final Failure DRAINING =
      new Failure(Codes.RESTARTING, "This hub is being retired; connect again to reach another.");
  private static final Failure TOO_MANY_LOGINS =
      new Failure(Codes.OVERLOADED, "The hub is checking too many logins; try again shortly.");
  // Each takes a worker thread, and listeners need the rest.
  private static final int MAX_LOGINS = 500;
  // The message and the copy of its auth, at two bytes a character.
  private static final int LOGIN_BYTES_PER_CHAR = 4;

  private final Connections connections;
  private final Secret secret;
  private final Budget loginBudget = Budget.ofHeap(32);
  private int logins;

  Reception(Connections connections, Secret secret) {
    this.connections = connections;
    this.secret = secret;
  }

  void greet(Port port, Visitor visitor, JsonObject frame) {
    Failure refusal = Hello.refusal(frame, secret);
    Hello hello = Hello.read(frame);
    if (refusal != null) {
      port.dismiss(refusal);
    } else if (hello.claimsTrust() || visitor.login() == null) {
      admit(port, visitor, hello, null);
    } else {
      logIn(port, visitor, hello, visitor.login(), frame.json("auth"));
    }
  }

  private void logIn(
      Port port, Visitor visitor, Hello hello, Visitor.Login login, @Nullable String auth) {
    long weight = login.weight() + (long) LOGIN_BYTES_PER_CHAR * port.input.currentLength();
    if (logins >= MAX_LOGINS || !loginBudget.tryTake(weight)) {
      port.dismiss(TOO_MANY_LOGINS);
      return;
    }
    logins++;
    port.input.hold();
    login
        .check(auth)
        .thenAcceptAsync(
            verdict -> {
              logins--;
              loginBudget.giveBack(weight);
              if (verdict.refusal() != null) {
                port.dismiss(verdict.refusal());
              } else if (!port.isFinished()) {
                admit(port, visitor, hello, verdict.user());
              }
              port.input.release();
            },
            connections.loop);
  }

  private void admit(Port port, Visitor visitor, Hello hello, @Nullable String user) {
    if (resume(port, visitor, hello, user)) {
      return;
    }
    boolean trusted = hello.claimsTrust();
    String id = connections.router.newConnectionId();
    var identity = new Identity(id, trusted ? null : visitor.session(), trusted, user);
    port.input.hold();
    connections.router.expect(
        identity,
        hello.lineage(identity),
        () -> {
          if (!port.isFinished()) {
            start(port, visitor, hello, identity);
          }
          port.input.release();
        });
  }

  private void start(Port port, Visitor visitor, Hello hello, Identity identity) {
    Failure refusal = refusalOfNewcomer(visitor, identity.trusted());
    if (refusal == null) {
      connections.start(port, visitor, hello, identity);
    } else {
      port.dismiss(refusal);
    }
  }

  // A failed attempt leaves the old connection alone: it may be a stale hello or a stranger's.
  private boolean resume(Port port, Visitor visitor, Hello hello, @Nullable String user) {
    Connection old = connections.find(hello.resume());
    if (old == null
        || !old.belongsTo(hello.claimsTrust(), user, visitor)
        || !old.output.resume(hello.n())) {
      return false;
    }
    old.attach(port, visitor, true);
    connections.router.revive(old.member());
    return true;
  }

  private @Nullable Failure refusalOfNewcomer(Visitor visitor, boolean trusted) {
    if (visitor.inProcess()) {
      return null;
    }
    if (connections.isStopping()) {
      return Connections.RESTARTING;
    }
    if (!trusted && connections.isDraining()) {
      return DRAINING;
    }
    if (!trusted && connections.sessions.isRevoked(visitor.session())) {
      return Connections.KICKED;
    }
    return connections.makeRoom()
        ? null
        : new Failure(Codes.OVERLOADED, "The hub is full; try later, or raise --max-connections.");
  }
}
