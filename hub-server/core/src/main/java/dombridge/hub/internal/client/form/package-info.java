/** Binds the fields of a submitted form to a record. */
@NullMarked
package dombridge.hub.internal.client.form;

import org.jspecify.annotations.NullMarked;
