package dombridge.hub.connection;

import dombridge.hub.routing.Failure;
import dombridge.hub.secret.Secret;
import dombridge.wire.Codes;
import org.jspecify.annotations.Nullable;

/** Answers a {@code hello}: checks who it is, then resumes its connection or starts a new one. */
final class Reception {
  private static final Failure DRAINING =
      new Failure(Codes.RESTARTING, "This hub is being retired; connect again to reach another.");

  private final Connections connections;
  private final Secret secret;

  Reception(Connections connections, Secret secret) {
    this.connections = connections;
    this.secret = secret;
  }

  void greet(Port port, Visitor visitor, Hello hello) {
    Failure refusal = hello.refusal(secret);
    if (refusal != null || hello.claimsTrust() || visitor.login() == null) {
      decide(port, visitor, hello, new Verdict(null, refusal));
      return;
    }
    port.hold();
    visitor
        .login()
        .check(hello.frame().json("auth"))
        .thenAcceptAsync(
            verdict -> {
              if (!port.isFinished()) {
                decide(port, visitor, hello, verdict);
              }
              port.release();
            },
            connections.loop);
  }

  private void decide(Port port, Visitor visitor, Hello hello, Verdict verdict) {
    Failure refusal = verdict.refusal();
    if (refusal == null && !resume(port, visitor, hello, verdict.user())) {
      refusal = refusalOfNewcomer(visitor, hello.claimsTrust());
      if (refusal == null) {
        connections.start(port, visitor, hello, verdict.user());
      }
    }
    if (refusal != null) {
      port.dismiss(refusal);
    }
  }

  // A failed attempt leaves the old connection alone: it may be a stale hello or a stranger's.
  private boolean resume(Port port, Visitor visitor, Hello hello, @Nullable String user) {
    Connection old = connections.find(hello.frame().text("resume"));
    if (old == null
        || !old.belongsTo(hello.claimsTrust(), user, visitor)
        || !old.output.resume(hello.frame().number("n"))) {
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
