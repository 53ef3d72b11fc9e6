/** The hub's server on Jetty: the core's routes, the HTTP API, the site and Prometheus metrics. */
@NullMarked
package dombridge.hub.internal.jetty;

import org.jspecify.annotations.NullMarked;
