/** Internal: reads templates and escapes their arguments, for {@link dombridge.hub.Html}. */
@NullMarked
package dombridge.hub.html;

import org.jspecify.annotations.NullMarked;
