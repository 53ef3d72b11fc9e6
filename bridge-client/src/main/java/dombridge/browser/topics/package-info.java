/** Connects the shared topics and peers to topics.js, which holds the values and the promises. */
@NullMarked
package dombridge.browser.topics;

import org.jspecify.annotations.NullMarked;
