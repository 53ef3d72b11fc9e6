package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.TabTask;
import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.client.ViewFailure;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.wire.Codes;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Calls the application's code of one view: as its user, and with its failures kept private. */
final class ViewCode {
  private static final Logger LOG = LoggerFactory.getLogger(RunningView.class);

  private final AbstractHub hub;
  private final RoutePattern route;
  private final PageSynchronizer page;
  private volatile @Nullable HostRequest hostRequest;

  ViewCode(
      AbstractHub hub,
      RoutePattern route,
      PageSynchronizer page,
      @Nullable HostRequest hostRequest) {
    this.hub = hub;
    this.route = route;
    this.page = page;
    this.hostRequest = hostRequest;
  }

  /** Runs a task that no event waits for, so that its failure can only be logged. */
  void runLogged(TabTask task) {
    try {
      asVisitor(
          () -> {
            task.run();
            return null;
          });
    } catch (Throwable thrown) {
      log("A task in a view", thrown);
    }
  }

  /** Logs a failure of what {@code subject} names, such as "A load". */
  void log(String subject, Throwable thrown) {
    String headline = ViewFailure.headline(thrown, subject + " of " + route + " failed");
    LOG.error("{}", headline, ViewFailure.original(thrown));
    hub.diagnostics().show(headline, ViewFailure.original(thrown), page.connection());
  }

  /** Runs code as the view's own user, whoever set it off. */
  <T> T asVisitor(Callable<T> work) throws Exception {
    String connection = page.connection();
    HostRequest latest = connection == null ? null : hub.hostRequestOf(connection);
    if (latest != null) {
      hostRequest = latest;
    }
    return HostRequest.callWith(hostRequest, work);
  }

  /**
   * Runs the part of the view that {@code subject} names, so that its failure is logged as that.
   */
  <T> T callAs(String subject, Callable<T> work) throws Exception {
    try {
      return work.call();
    } catch (Throwable thrown) {
      if (Exceptions.unwrap(thrown) instanceof HubException refusal && isForVisitor(refusal)) {
        throw thrown;
      }
      throw new ViewFailure(subject + " of the view " + route + " failed", thrown);
    }
  }

  /** Keeps the message of a failed request of the view's own from the visitor. */
  <T> T hidingCause(Callable<T> work) throws Exception {
    try {
      return work.call();
    } catch (ViewFailure failure) {
      if (failure.getCause() instanceof HubException refusal) {
        var hidden = new IllegalStateException("A view of " + route + " failed", refusal);
        throw new ViewFailure(ViewFailure.headline(failure, ""), hidden);
      }
      throw failure;
    }
  }

  static boolean isForVisitor(HubException refusal) {
    return refusal.code().equals(Codes.NOT_FOUND) || refusal.code().equals(Codes.FORBIDDEN);
  }
}
