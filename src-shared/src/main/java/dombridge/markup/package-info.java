/**
 * Internal: the rules about markup that the server, the test kit and the page share.
 *
 * <p>This code is part of bridge.js, so it does without regular expressions, streams, formatting
 * and Unicode's tables.
 */
@NullMarked
package dombridge.markup;

import org.jspecify.annotations.NullMarked;
