/**
 * The {@link dombridge.hub.Hub} interface on a connection: listeners, requests and page updates.
 */
@NullMarked
package dombridge.hub.internal.client;

import org.jspecify.annotations.NullMarked;
