package dombridge.hub.internal.routing;

import org.jspecify.annotations.Nullable;

/**
 * How a name is claimed. Each claim starts a new term, so every hub can tell which is newest.
 *
 * @param type unicast or queue, or null if the claim has ended
 */
public record ClaimTerm(String name, @Nullable String type, long term) {}
