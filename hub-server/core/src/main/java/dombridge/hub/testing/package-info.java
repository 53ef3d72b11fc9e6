/**
 * Tests listeners with no browser, port or test framework. Start with {@link
 * dombridge.hub.testing.TestHub}.
 */
@NullMarked
package dombridge.hub.testing;

import org.jspecify.annotations.NullMarked;
