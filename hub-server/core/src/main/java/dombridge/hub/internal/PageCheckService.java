package dombridge.hub.internal;

import dombridge.hub.internal.client.Diagnostics;
import dombridge.hub.internal.diagnostics.Warnings;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Service;
import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Codes;
import java.util.List;

/** In development mode, checks the markup that a plain page sends as a view's would be checked. */
final class PageCheckService implements Service {
  private static final int MAX_WAITING = 16;

  private final Diagnostics diagnostics;
  private final Quota waiting = new Quota(MAX_WAITING);

  PageCheckService(Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
  }

  @Override
  public void serve(Envelope event, Caller caller) {
    JsonObject data = JsonObject.parseOrNull(event.data());
    String path = data == null ? null : data.text("path");
    String markup = data == null ? null : data.text("markup");
    if (path == null || markup == null) {
      caller.fail(new Failure(Codes.BAD_DATA, "Send an object with \"path\" and \"markup\"."));
    } else if (!waiting.tryAcquire(1)) {
      caller.fail(new Failure(Codes.OVERLOADED, "Too many pages wait to be checked."));
    } else {
      WorkerPool.executor().execute(() -> check(path, markup, event.sender().connection()));
      caller.succeed(null);
    }
  }

  // One at a time, since a parsed document takes much memory.
  private synchronized void check(String path, String markup, String page) {
    try {
      diagnostics.checkMarkup("The page " + Warnings.quote(path), markup, List.of(), page);
    } finally {
      waiting.release(1);
    }
  }
}
