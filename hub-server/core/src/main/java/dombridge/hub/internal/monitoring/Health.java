package dombridge.hub.internal.monitoring;

import dombridge.hub.internal.transport.TransportContext;
import java.util.Locale;

/** Whether a load balancer should send new pages here. */
public enum Health {
  OK,
  DRAINING,
  CUT_OFF,
  /** Events flow, but the cluster cannot store what should outlive the hubs. */
  DEGRADED,
  /** The loop has died, so only a restart helps. */
  FAILED;

  /** Any thread may ask. */
  public static Health of(TransportContext hub) {
    if (hub.loop().hasFailed()) {
      return FAILED;
    }
    if (hub.connections().isDraining()) {
      return DRAINING;
    }
    if (hub.router().isCutOff()) {
      return CUT_OFF;
    }
    return hub.router().cluster().isDegraded() ? DEGRADED : OK;
  }

  // Every hub of a cluster is degraded at once, so refusing pages then would stop the whole site.
  boolean takesNewPages() {
    return this == OK || this == DEGRADED;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
