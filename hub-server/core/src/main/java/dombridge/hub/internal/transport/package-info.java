/**
 * The ways into a hub. Each has a package below this one, and none knows a particular web server.
 */
@NullMarked
package dombridge.hub.internal.transport;

import org.jspecify.annotations.NullMarked;
