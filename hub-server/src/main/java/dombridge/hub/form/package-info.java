/** Internal: binds the fields of a submitted form to a record. */
@NullMarked
package dombridge.hub.form;

import org.jspecify.annotations.NullMarked;
