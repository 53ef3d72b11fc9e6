package dombridge.servlet.internal;

import jakarta.servlet.ServletResponse;
import jakarta.servlet.ServletResponseWrapper;

/** What the application's filters have put around a response. */
final class ResponseWrappers {
  // Spring Security and Spring Session each have one, which only counts the bytes.
  private static final String COUNTING = "OnCommittedResponseWrapper";

  private static final ClassValue<Boolean> TAKES_BODY =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> wrapper) {
          try {
            Class<?> owner = wrapper.getMethod("getOutputStream").getDeclaringClass();
            return owner != ServletResponseWrapper.class && !owner.getSimpleName().equals(COUNTING);
          } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
          }
        }
      };

  private ResponseWrappers() {}

  /** Tells whether a filter gets the body, as one that decorates or compresses pages does. */
  static boolean takeBody(ServletResponse response) {
    return response instanceof ServletResponseWrapper wrapper
        && (TAKES_BODY.get(wrapper.getClass()) || takeBody(wrapper.getResponse()));
  }
}
