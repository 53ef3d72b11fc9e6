/** The shared emitter, with JavaScript functions as listeners. */
@NullMarked
package dombridge.browser.emitter;

import org.jspecify.annotations.NullMarked;
