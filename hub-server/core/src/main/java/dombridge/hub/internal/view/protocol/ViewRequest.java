package dombridge.hub.internal.view.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a hub asks of a module to have a view made or connected. Its sender is the page.
 *
 * @param shape the route that served the path
 * @param origins those that the page may have, the hub's own first; null if any will do
 * @param mount the hub's mount path, such as a context path; empty at the root
 * @param path percent-encoded, below the hub's mount path
 * @param locale a language tag, or empty
 * @param painted the id of the first paint to take over, or null if this is the first paint
 * @param digest that of the first paint, or null if it is not known
 * @param navigation how often the user has changed the page's address
 * @param waiting whether the page has a click or a submit that waits for the view; null from an
 *     older hub
 * @param zone what the browser calls its time zone, or null if it has not said
 * @param saved null if the page or its hub is too old to hold saved state
 */
public record ViewRequest(
    String shape,
    @Nullable List<String> origins,
    String mount,
    String path,
    String query,
    String locale,
    @Nullable String painted,
    @Nullable String digest,
    long navigation,
    @Nullable Boolean waiting,
    @Nullable String zone,
    @Nullable SealedState saved) {
  /** Returns the same request with this saved state. */
  public ViewRequest with(SealedState state) {
    return new ViewRequest(
        shape,
        origins,
        mount,
        path,
        query,
        locale,
        painted,
        digest,
        navigation,
        waiting,
        zone,
        state);
  }

  /** Returns a URL for the browser: one that starts with a single slash gains the mount path. */
  public static String belowMount(String mount, String url) {
    return url.startsWith("/") && !url.startsWith("//") ? mount + url : url;
  }
}
