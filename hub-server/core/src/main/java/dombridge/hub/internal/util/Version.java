package dombridge.hub.internal.util;

import java.util.ResourceBundle;

/** The version of this build. */
public final class Version {
  public static final String NUMBER =
      ResourceBundle.getBundle("dombridge.hub.internal.util.version").getString("version");

  private Version() {}
}
