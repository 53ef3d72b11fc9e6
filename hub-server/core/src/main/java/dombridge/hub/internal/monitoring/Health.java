package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.transport.HubContext;
import java.util.Locale;

/** Whether a load balancer should send new pages here. */
public enum Health {
  OK,
  DRAINING,
  CUT_OFF;

  /** Any thread may ask. */
  static Health of(HubContext hub) {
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
