/** Internal: puts a hub together from its parts, and takes it apart again. */
@NullMarked
package dombridge.hub.server;

import org.jspecify.annotations.NullMarked;
