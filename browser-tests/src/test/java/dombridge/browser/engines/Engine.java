package dombridge.browser.engines;

import dombridge.browser.harness.Chromium;
import java.util.EnumMap;
import java.util.Map;

/** A browser engine. Each starts once, and has one tab that all tests of the JVM share. */
public enum Engine {
  CHROMIUM,
  FIREFOX,
  WEBKIT;

  private static final Map<Engine, Driver> STARTED = new EnumMap<>(Engine.class);

  Driver driver() {
    return STARTED.computeIfAbsent(this, Engine::start);
  }

  private Driver start() {
    return switch (this) {
      case CHROMIUM -> new PlaywrightDriver(Chromium.browser());
      case FIREFOX -> PlaywrightDriver.startFirefox();
      case WEBKIT -> WebKitDriver.start();
    };
  }
}
