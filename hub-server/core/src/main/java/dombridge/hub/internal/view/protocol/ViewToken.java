package dombridge.hub.internal.view.protocol;

import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.util.Secret;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The proof that a page was served a path as a user. It is signed rather than stored, so any hub
 * with the secret can make the view again.
 *
 * @param id that of the first paint
 * @param module the connection that drew it
 * @param origins see {@link ViewRequest}
 * @param authorities a digest of the user's authorities in the hosting application at that time
 * @param digest that of the first paint, or null if its module or its hub made none
 * @param browser a digest of the session that it was served to, or null if an older hub served it
 * @param saved what the first paint has saved, sealed, or null
 */
public record ViewToken(
    String id,
    String module,
    String shape,
    @Nullable List<String> origins,
    String mount,
    String path,
    String locale,
    @Nullable String user,
    String authorities,
    @Nullable String digest,
    @Nullable String browser,
    @Nullable String saved) {
  private static final String PURPOSE = "view";
  private static final String ATTRIBUTES = "(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>";

  // Anything before the doctype would put the browser in quirks mode.
  private static final Pattern PROLOGUE =
      Pattern.compile(
          "(?is)\\uFEFF?(?:\\s++|<!--.*?-->|<\\?[^>]*+>|<(?:!doctype|html|head)(?=[\\s>])"
              + ATTRIBUTES
              + ")*+");

  /** Returns the token in this text, or null if the hub did not sign it. */
  public static @Nullable ViewToken read(String text, Secret secret) {
    return JsonBinding.read(secret.unseal(PURPOSE, text), ViewToken.class);
  }

  /** Returns the token as text that is safe in an attribute. */
  public String write(Secret secret) {
    return secret.seal(PURPOSE, String.valueOf(JsonBinding.write(this)));
  }

  /** Returns the document with a written token as the first thing in its head. */
  public static String insert(String token, String markup) {
    Matcher prologue = PROLOGUE.matcher(markup);
    int at = prologue.lookingAt() ? prologue.end() : 0;
    return markup.substring(0, at)
        + "<meta name=\"dombridge-view\" content=\""
        + token
        + "\">"
        + markup.substring(at);
  }
}
