/** Reads templates and escapes their arguments, for {@link dombridge.hub.Html}. */
@NullMarked
package dombridge.hub.internal.html;

import org.jspecify.annotations.NullMarked;
