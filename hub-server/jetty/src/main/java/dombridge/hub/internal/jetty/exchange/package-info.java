/** Jetty's side of a request and a WebSocket, and the limit on how many there are. */
@NullMarked
package dombridge.hub.internal.jetty.exchange;

import org.jspecify.annotations.NullMarked;
