/** Sends bridged events to the hub. */
@NullMarked
package dombridge.browser.relay;

import org.jspecify.annotations.NullMarked;
