/** Turns DOM events on marked elements into events on EventHub and its filters. */
@NullMarked
package dombridge.browser.bridge;

import org.jspecify.annotations.NullMarked;
