/**
 * Internal: the rules of topics and peers, as the JVM and the browser run them. It decides which
 * function is called when, and never sees data, results or errors. Those stay with the platform,
 * which has its own promises. Nothing here is thread-safe.
 */
@NullMarked
package dombridge.topics.internal;

import org.jspecify.annotations.NullMarked;
