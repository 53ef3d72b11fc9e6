/** Threads, the memory budget, the secret and logging helpers, which every layer may use. */
@NullMarked
package dombridge.hub.internal.util;

import org.jspecify.annotations.NullMarked;
