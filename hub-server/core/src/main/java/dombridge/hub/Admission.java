package dombridge.hub;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An {@link Authenticator}'s decision. Immutable. */
public final class Admission {
  private final @Nullable String user;
  private final @Nullable String refusal;

  private Admission(@Nullable String user, @Nullable String refusal) {
    this.user = user;
    this.refusal = refusal;
  }

  /** Lets the client in as this user, whom listeners see as {@link Event#user}. */
  public static Admission as(String user) {
    return new Admission(Objects.requireNonNull(user, "user"), null);
  }

  /** Lets the client in as nobody in particular. */
  public static Admission anonymous() {
    return new Admission(null, null);
  }

  /** Closes the connection with UNAUTHORIZED and this message. The client does not try again. */
  public static Admission refused(String message) {
    return new Admission(null, Objects.requireNonNull(message, "message"));
  }

  /** Returns the user, or null for an anonymous or refused client. */
  public @Nullable String user() {
    return user;
  }

  /** Returns the message of a refusal, or null if the client is let in. */
  public @Nullable String refusal() {
    return refusal;
  }
}
