package dombridge.hub.ops;

import dombridge.hub.web.RouteContext;
import java.util.Locale;

/** Whether a load balancer should send new pages here. */
enum Health {
  OK,
  DRAINING,
  CUT_OFF;

  /** Any thread may ask. */
  static Health of(RouteContext hub) {
    if (hub.connections().isDraining()) {
      return DRAINING;
    }
    return hub.router().isCutOff() ? CUT_OFF : OK;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
