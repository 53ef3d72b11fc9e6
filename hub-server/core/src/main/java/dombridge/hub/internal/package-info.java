/**
 * Puts a hub together from its parts, and takes it apart again. This package and all below it are
 * internal, and may change in any release.
 */
@NullMarked
package dombridge.hub.internal;

import org.jspecify.annotations.NullMarked;
