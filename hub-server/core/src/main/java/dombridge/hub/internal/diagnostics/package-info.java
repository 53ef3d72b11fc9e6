/** Finds a developer's likely mistakes, and words them: each message has a cause and a cure. */
@NullMarked
package dombridge.hub.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
