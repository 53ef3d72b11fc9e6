/** The {@code eventHub:} events that the hub answers itself: rooms, kicks, preserving and tasks. */
@NullMarked
package dombridge.hub.internal.service;

import org.jspecify.annotations.NullMarked;
