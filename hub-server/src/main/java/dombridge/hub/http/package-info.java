/**
 * Internal: the HTTP API. Requests are admitted and read on Jetty's threads; tasks, streams,
 * webhooks and links belong to the hub's loop.
 */
@NullMarked
package dombridge.hub.http;

import org.jspecify.annotations.NullMarked;
