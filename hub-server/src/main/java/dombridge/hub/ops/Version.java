package dombridge.hub.ops;

import java.util.ResourceBundle;

/** The version of this build. */
public final class Version {
  public static final String NUMBER =
      ResourceBundle.getBundle("dombridge.hub.ops.version").getString("version");

  private Version() {}
}
