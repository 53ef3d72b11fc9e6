/**
 * The hub's end of the wire protocol, over any kind of socket. It is confined to the hub's loop
 * unless a method says otherwise.
 */
@NullMarked
package dombridge.hub.internal.connection;

import org.jspecify.annotations.NullMarked;
