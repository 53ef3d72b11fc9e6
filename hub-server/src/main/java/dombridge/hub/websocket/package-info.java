/** Internal: the {@code /hub} route, a thin adapter from Jetty to the connection layer. */
@NullMarked
package dombridge.hub.websocket;

import org.jspecify.annotations.NullMarked;
