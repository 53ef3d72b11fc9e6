/** Uploads and downloads, in the module that has the listener. Both cross the hub in parts. */
@NullMarked
package dombridge.hub.internal.files;

import org.jspecify.annotations.NullMarked;
