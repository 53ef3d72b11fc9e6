/**
 * The {@link dombridge.hub.Hub} interface on top of the wire client, in the hub's process or
 * another.
 */
@NullMarked
package dombridge.hub.internal.client;

import org.jspecify.annotations.NullMarked;
