package dombridge.hub.contract;

import dombridge.hub.Hub;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.RawClient;

/** Who takes part in a contract test. Each kind of deployment provides them in its own way. */
public interface Scene {
  /** The module under test, which mostly listens. */
  Hub module();

  /** Another module, which mostly sends. */
  Hub other();

  /** Starts one more module, which a test may close. */
  Hub newModule();

  /** Opens a page. It may hear names that start with {@code open:}. */
  RawClient page(String... headers);

  CapturedLog log();
}
