/**
 * Changes the page from one tree into another: from the page itself for an {@code html} update, and
 * from the previous drawing for a view's redraw.
 */
@NullMarked
package dombridge.browser.morph;

import org.jspecify.annotations.NullMarked;
