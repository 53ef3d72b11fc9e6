/** Runs the core's routes on Jetty, and adds the site and Prometheus metrics. */
@NullMarked
package dombridge.hub.internal.jetty;

import org.jspecify.annotations.NullMarked;
