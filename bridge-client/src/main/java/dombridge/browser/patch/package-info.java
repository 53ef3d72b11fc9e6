/** Morphs the page into new markup, and declares the shell's part in page updates. */
@NullMarked
package dombridge.browser.patch;

import org.jspecify.annotations.NullMarked;
