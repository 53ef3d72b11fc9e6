/** The running view, in the module that serves it: its tab, its drawings and their diffs. */
@NullMarked
package dombridge.hub.internal.view;

import org.jspecify.annotations.NullMarked;
