/** What operators use: health, status, metrics, draining and the inspector. Internal. */
@NullMarked
package dombridge.hub.ops;

import org.jspecify.annotations.NullMarked;
