package dombridge.wire;

import dombridge.events.NamePattern;
import org.jspecify.annotations.Nullable;

/** The reserved event names, and the rules for all names. */
public final class Names {
  public static final String DOM_PREFIX = "dombridge:";
  public static final String HUB_PREFIX = "eventHub:";
  public static final String CLIENT_PREFIX = "eventClient:";

  public static final String READY = "eventHubReady";
  public static final String DOM_READY = "dombridge:dom-ready";
  public static final String OPEN_VIEW = "dombridge:open-view";
  public static final String VIEW_LISTENS = "dombridge:view-listens";
  public static final String VIEW_ADDRESS = "dombridge:view-address";
  public static final String CHECK_PAGE = "dombridge:check-page";

  public static final String UPLOAD_PREFIX = "dombridge:upload-for:";
  public static final String READ_FILE = "eventHub:read-file";
  public static final String DOWNLOAD = "eventHub:download";
  public static final String PATCH = "eventHub:patch";
  public static final String CONNECTED = "eventHub:connected";
  public static final String DISCONNECTED = "eventHub:disconnected";
  public static final String JOIN = "eventHub:join";
  public static final String LEAVE = "eventHub:leave";
  public static final String MEMBERS = "eventHub:members";
  public static final String KICK = "eventHub:kick";
  public static final String SIGN_IN = "eventHub:sign-in";
  public static final String SIGN_OUT = "eventHub:sign-out";
  public static final String PRESERVE = "eventHub:preserve";
  public static final String REFUSE = "eventHub:refuse";
  public static final String TASK = "eventHub:task";
  public static final String PROBLEM = "eventHub:problem";
  public static final String DOM_LISTENERS = "eventHub:dom-listeners";

  public static final String STATE = "eventClient:state";
  public static final String GAP = "eventClient:gap";
  public static final String DONE = "eventClient:done";
  public static final String ERROR = "eventClient:error";
  public static final String INTEREST = "eventClient:interest";
  public static final String DEVELOPMENT = "eventClient:development";

  public static final int MAX_LENGTH = 256;

  /** The cookie in which a page leaves its time zone for later first paints. */
  public static final String ZONE_COOKIE = "dombridge_zone";

  private Names() {}

  /**
   * Tells whether a pattern that matches this name may hear it. A wildcard reaches a reserved name
   * only if it spells the prefix, so that {@code **} overhears no passwords from forms.
   */
  public static boolean reaches(String pattern, String name) {
    return spellsIfReserved(pattern, name, DOM_PREFIX)
        && spellsIfReserved(pattern, name, UPLOAD_PREFIX)
        && spellsIfReserved(pattern, name, HUB_PREFIX)
        && spellsIfReserved(pattern, name, CLIENT_PREFIX);
  }

  /** Tells whether a pattern hears a name, which takes more than fitting if that is reserved. */
  public static boolean hears(NamePattern pattern, String name) {
    return reaches(pattern.toString(), name) && pattern.matches(name);
  }

  /** Tells whether the name begins as the hub's own do. */
  public static boolean hasReservedPrefix(String name) {
    return !reaches("", name);
  }

  /** Returns the name under which a page polls for the upload of a DOM event's files. */
  public static String uploadFor(String domEvent) {
    return UPLOAD_PREFIX + domEvent.substring(DOM_PREFIX.length(), domEvent.length());
  }

  /** Tells whether a client sends this to keep the hub's promises, so load must not refuse it. */
  static boolean isControl(String name) {
    return name.equals(REFUSE) || name.equals(PRESERVE);
  }

  private static boolean spellsIfReserved(String pattern, String name, String prefix) {
    return !name.startsWith(prefix) || pattern.startsWith(prefix);
  }

  /** Returns what is wrong with a name to be emitted, or null if nothing is. */
  public static @Nullable String problemWithName(String name) {
    return name.indexOf('*') >= 0
        ? "Remove the * from the name: wildcards are for listening."
        : problemWithPattern(name);
  }

  /** Returns what is wrong with a pattern to be listened to, or null if nothing is. */
  public static @Nullable String problemWithPattern(String pattern) {
    if (pattern.isEmpty() || pattern.codePointCount(0, pattern.length()) > MAX_LENGTH) {
      return "Use a name of 1 to " + MAX_LENGTH + " characters.";
    }
    for (int i = 0; i < pattern.length(); i++) {
      if (Character.isISOControl(pattern.charAt(i))) {
        return "Remove the control characters from the name.";
      }
    }
    return null;
  }
}
