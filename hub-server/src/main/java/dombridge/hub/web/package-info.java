/** Internal: what all routes share, and the routes that serve files. */
@NullMarked
package dombridge.hub.web;

import org.jspecify.annotations.NullMarked;
