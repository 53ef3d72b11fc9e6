package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Failure;
import org.jspecify.annotations.Nullable;

/** The outcome of a login check: a refusal, or else admission as a user or as nobody. */
public record LoginResult(@Nullable String user, @Nullable Failure refusal) {}
