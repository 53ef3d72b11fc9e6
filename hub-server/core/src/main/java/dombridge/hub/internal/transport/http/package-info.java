/** A request and its response on any web server, and what all routes share. */
@NullMarked
package dombridge.hub.internal.transport.http;

import org.jspecify.annotations.NullMarked;
