/** Internal: reading JSON text, and turning it into objects. */
@NullMarked
package dombridge.hub.json;

import org.jspecify.annotations.NullMarked;
