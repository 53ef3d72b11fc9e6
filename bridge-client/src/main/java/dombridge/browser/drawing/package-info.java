/** A view's latest drawing as a tree, and how a diff of its markup becomes the next. */
@NullMarked
package dombridge.browser.drawing;

import org.jspecify.annotations.NullMarked;
