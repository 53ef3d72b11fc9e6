package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Codes;
import dombridge.wire.Protocol;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import org.jspecify.annotations.Nullable;

/** The one cap on login checks in progress, for sockets and HTTP callers alike. Thread-safe. */
public final class LoginLimiter {
  // Each takes a worker thread, and listeners need the rest. One address gets 500 of them.
  private static final int MAX_CHECKS = 571;
  private static final LoginResult TOO_MANY =
      new LoginResult(
          null,
          new Failure(Codes.OVERLOADED, "The hub is checking too many logins; try again shortly."));

  private static final LoginResult TOO_SLOW =
      new LoginResult(
          null, new Failure(Codes.TIMEOUT, "The login check took too long; try again."));

  private final Quota quota;
  private final Quota checks = new Quota(MAX_CHECKS);

  LoginLimiter(Quota quota) {
    this.quota = quota;
  }

  /** Runs the check if there is room for it and for the bytes of its message. It never fails. */
  public CompletionStage<LoginResult> check(
      UpgradeRequest.LoginCheck login,
      @Nullable String auth,
      InetAddress address,
      long messageBytes) {
    long bytes = login.weight() + messageBytes;
    String ip = address.getHostAddress();
    return tryBegin(ip, bytes)
        ? login.check(auth).whenComplete((result, never) -> end(ip, bytes))
        : CompletableFuture.completedFuture(TOO_MANY);
  }

  /** Like {@link #check}, for an HTTP request, which has no hello and no timer of its own. */
  public CompletionStage<LoginResult> checkInTime(
      UpgradeRequest.@Nullable LoginCheck login, InetAddress address) {
    if (login == null) {
      return CompletableFuture.completedFuture(new LoginResult(null, null));
    }
    // A copy, so that a check which goes on after this still counts.
    CompletableFuture<LoginResult> result =
        check(login, null, address, 0).toCompletableFuture().copy();
    WorkerPool.unlessDone(
        result, Duration.ofMillis(Protocol.HELLO_TIMEOUT_MILLIS), () -> result.complete(TOO_SLOW));
    return result;
  }

  private synchronized boolean tryBegin(String ip, long bytes) {
    if (!checks.admits(ip, 1) || !quota.tryAcquire(ip, bytes)) {
      return false;
    }
    checks.acquire(ip, 1);
    return true;
  }

  private void end(String ip, long bytes) {
    checks.release(ip, 1);
    quota.release(ip, bytes);
  }
}
