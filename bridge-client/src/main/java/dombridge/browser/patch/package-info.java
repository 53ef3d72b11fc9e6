/** Applies the page updates that the hub sends. */
@NullMarked
package dombridge.browser.patch;

import org.jspecify.annotations.NullMarked;
