/**
 * Internal: the hub's end of the wire protocol, over any kind of socket. Confined to the hub's loop
 * unless a method says otherwise.
 */
@NullMarked
package dombridge.hub.connection;

import org.jspecify.annotations.NullMarked;
