/** What operators use: health, status, metrics, draining and the inspector. */
@NullMarked
package dombridge.hub.internal.monitoring;

import org.jspecify.annotations.NullMarked;
