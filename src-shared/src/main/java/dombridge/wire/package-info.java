/**
 * Internal: the wire protocol, shared by the hub and by every client. Nothing here is thread-safe;
 * a page has one thread, and the JVM confines each object to an event loop.
 *
 * <p>This code is part of bridge.js, so it does without enums, records, streams and formatting.
 */
@NullMarked
package dombridge.wire;

import org.jspecify.annotations.NullMarked;
