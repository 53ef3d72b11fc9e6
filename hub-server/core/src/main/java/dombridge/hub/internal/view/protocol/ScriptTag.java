package dombridge.hub.internal.view.protocol;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Points a view's script tag at the hub, wherever that is mounted. A view cannot do that itself,
 * since {@code Html.of} takes no argument in a script tag.
 */
public final class ScriptTag {
  private final String hubPath;
  private final Pattern beforeFile;

  /** {@code hubPath} is that of the hub's own routes, below the mount path. */
  public ScriptTag(String hubPath) {
    this.hubPath = hubPath;
    this.beforeFile =
        Pattern.compile(
            "((?i:<script(?:\\s[^<>]{0,500}?)?\\ssrc\\s*=\\s*)[\"']?)(?:"
                + Pattern.quote(hubPath)
                + ")?(?=/bridge\\.m?js[\"'\\s>?])");
  }

  /** Returns the document with the full path in the script tag of {@code /bridge.js}. */
  public String resolve(String mount, String markup) {
    String prefix = mount + hubPath;
    return prefix.isEmpty()
        ? markup
        : beforeFile.matcher(markup).replaceFirst("$1" + Matcher.quoteReplacement(prefix));
  }
}
