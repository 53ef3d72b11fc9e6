/**
 * Decides who gets each event. It knows receivers, not sockets, and treats data as opaque text.
 * Everything here is confined to the hub's loop.
 */
@NullMarked
package dombridge.hub.internal.routing;

import org.jspecify.annotations.NullMarked;
