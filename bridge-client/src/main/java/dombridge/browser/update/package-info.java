/** Carries out page updates, which on the wire are patches. */
@NullMarked
package dombridge.browser.update;

import org.jspecify.annotations.NullMarked;
