package dombridge.spring.autoconfigure;

import dombridge.servlet.internal.StoredSession;
import jakarta.servlet.http.HttpServletRequest;
import java.security.Principal;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Who a page's user is, with or without Spring Security. Thread-safe. */
interface UserContext {
  /** The users of an application that has no Spring Security. */
  Source PRINCIPALS =
      new Source() {
        @Override
        public UserContext of(HttpServletRequest request) {
          Principal principal = request.getUserPrincipal();
          return () -> principal;
        }

        @Override
        public UserContext ofTestPage(@Nullable String user) {
          return () -> user == null ? null : () -> user;
        }
      };

  /** Finds users, on the thread of their request or test. */
  interface Source {
    UserContext of(HttpServletRequest request);

    UserContext ofTestPage(@Nullable String user);

    /** Tells whether {@link UserContext#isStillIn} would notice this user's logout. */
    default boolean keepsInSession(@Nullable Principal user) {
      return false;
    }
  }

  /** Returns the user, or null for nobody. */
  @Nullable Principal principal();

  /** Returns the user's authorities as one text, which changes when they do. */
  default String authorities() {
    return "";
  }

  /** Tells whether the user is still logged in, in an HTTP session that still lives. */
  default boolean isStillIn(StoredSession.Attributes session) {
    return true;
  }

  /** Runs code as the user, and turns a denial into a {@link dombridge.hub.HubException}. */
  default <T> T call(Callable<T> work) throws Exception {
    return work.call();
  }

  /** Throws the latest denial as it first was, if there has been one. */
  default void rethrowDenial() {}
}
