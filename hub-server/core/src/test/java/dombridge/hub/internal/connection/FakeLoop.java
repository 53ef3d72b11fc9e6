package dombridge.hub.internal.connection;

import dombridge.hub.internal.util.Loop;
import dombridge.wire.FakeClock;

/** A loop on the test's own thread, whose time passes only when told to. */
public final class FakeLoop extends FakeClock implements Loop {
  @Override
  public boolean isCurrent() {
    return true;
  }
}
