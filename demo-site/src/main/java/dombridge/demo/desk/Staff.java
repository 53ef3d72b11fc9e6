package dombridge.demo.desk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The demo's accounts, one for each role. */
enum Staff {
  AGENT,
  MANAGER;

  /**
   * The sign-in page shows it. A real application keeps a hash for each user, as Passwords does.
   */
  static final String PASSWORD = "demo";

  static @Nullable Staff named(@Nullable String name) {
    return Arrays.stream(values())
        .filter(staff -> staff.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(null);
  }

  boolean mayDelete() {
    return this == MANAGER;
  }
}
