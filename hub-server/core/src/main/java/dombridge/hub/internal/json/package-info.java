/** Reads JSON text, and turns it into objects and back. */
@NullMarked
package dombridge.hub.internal.json;

import org.jspecify.annotations.NullMarked;
