/**
 * The HTTP API. Requests are admitted and read on Jetty's threads; streams, webhooks and links
 * belong to the hub's loop.
 */
@NullMarked
package dombridge.hub.internal.httpapi;

import org.jspecify.annotations.NullMarked;
