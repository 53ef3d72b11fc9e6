/** Internal: the secret that makes a client trusted, and where it comes from. */
@NullMarked
package dombridge.hub.secret;

import org.jspecify.annotations.NullMarked;
