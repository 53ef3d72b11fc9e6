package dombridge.hub.connection;

import dombridge.hub.routing.Failure;
import org.jspecify.annotations.Nullable;

/** The outcome of a login check: a refusal, or else admission as a user or as nobody. */
public record Verdict(@Nullable String user, @Nullable Failure refusal) {}
