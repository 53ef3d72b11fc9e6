package dombridge.demo.desk;

import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.hub.HubException;
import dombridge.hub.testing.TestHub;

/** Starts the help desk in the test kit: no browser, port or waiting. */
final class Desk {
  private Desk() {}

  static TestHub start() {
    TestHub test = TestHub.start(config -> config.internalEvents(HelpDesk.EVENTS));
    HelpDesk.install(test.hub());
    return test;
  }

  static HubException refusal(Runnable action) {
    return catchThrowableOfType(HubException.class, action::run);
  }
}
