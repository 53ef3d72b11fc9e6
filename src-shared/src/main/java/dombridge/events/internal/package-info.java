/**
 * The emitter's rules, which the JVM and the browser each wrap. Internal: may change in any
 * release.
 */
@NullMarked
package dombridge.events.internal;

import org.jspecify.annotations.NullMarked;
