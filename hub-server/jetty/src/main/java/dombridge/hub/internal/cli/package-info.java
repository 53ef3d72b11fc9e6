/** The command line of the runnable jar. */
@NullMarked
package dombridge.hub.internal.cli;

import org.jspecify.annotations.NullMarked;
