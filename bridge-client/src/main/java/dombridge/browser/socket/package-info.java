/** The shared client state machine, on a WebSocket in a page or in Node. */
@NullMarked
package dombridge.browser.socket;

import org.jspecify.annotations.NullMarked;
