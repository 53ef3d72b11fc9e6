/**
 * Internal: the {@link dombridge.hub.Hub} interface on top of the wire client, in the hub's process
 * or another.
 */
@NullMarked
package dombridge.hub.module;

import org.jspecify.annotations.NullMarked;
