/** The event emitter, name patterns and DOM event filters, as the JVM and the browser run them. */
@NullMarked
package dombridge.events;

import org.jspecify.annotations.NullMarked;
