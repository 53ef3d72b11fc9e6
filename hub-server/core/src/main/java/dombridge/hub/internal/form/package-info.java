/** Binds the fields of a submitted form to a record. */
@NullMarked
package dombridge.hub.internal.form;

import org.jspecify.annotations.NullMarked;
