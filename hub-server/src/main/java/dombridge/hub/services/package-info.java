/** Internal: the {@code eventHub:} events that the hub answers itself. */
@NullMarked
package dombridge.hub.services;

import org.jspecify.annotations.NullMarked;
