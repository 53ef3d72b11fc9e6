/** Internal: threads, memory budgets and logging helpers that every layer may use. */
@NullMarked
package dombridge.hub.runtime;

import org.jspecify.annotations.NullMarked;
