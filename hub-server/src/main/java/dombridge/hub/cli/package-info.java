/** The command line of the runnable jar. Internal. */
@NullMarked
package dombridge.hub.cli;

import org.jspecify.annotations.NullMarked;
