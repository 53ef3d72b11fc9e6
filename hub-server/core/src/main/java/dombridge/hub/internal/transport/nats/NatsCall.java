package dombridge.hub.internal.transport.nats;

import io.nats.client.JetStreamApiException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Some blocking calls to NATS. */
interface NatsCall {
  void run() throws IOException, JetStreamApiException, InterruptedException;

  /** Runs the calls, and returns why they failed, or null. */
  static @Nullable String failureOf(NatsCall call) throws InterruptedException {
    try {
      call.run();
      return null;
    } catch (IOException | JetStreamApiException | RuntimeException e) {
      // The client throws unchecked exceptions while it is away, and for a value that is too large.
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      return NatsErrors.cause(e);
    }
  }
}
