/** Holds a DOM event against the drawing, so that what is not drawn cannot be clicked. */
@NullMarked
package dombridge.hub.internal.view.check;

import org.jspecify.annotations.NullMarked;
