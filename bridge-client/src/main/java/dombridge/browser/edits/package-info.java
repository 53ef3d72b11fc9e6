/** Keeps track of what the user enters, so that no late reply undoes it. */
@NullMarked
package dombridge.browser.edits;

import org.jspecify.annotations.NullMarked;
