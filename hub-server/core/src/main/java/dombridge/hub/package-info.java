/**
 * The public API. Start with {@link dombridge.hub.HubServer} to run a hub, or {@link
 * dombridge.hub.HubClient} to join one from another process; both are a {@link dombridge.hub.Hub}.
 *
 * <p>Apart from {@code dombridge.hub.testing}, the packages below this one are internal and may
 * change in any release.
 */
@NullMarked
package dombridge.hub;

import org.jspecify.annotations.NullMarked;
