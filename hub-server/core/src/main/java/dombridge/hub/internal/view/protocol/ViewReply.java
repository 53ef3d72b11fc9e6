package dombridge.hub.internal.view.protocol;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A module's answer to a {@link ViewRequest}.
 *
 * @param module the connection that holds the view
 * @param redirect where the browser goes instead, or null
 * @param markup the document, for a first paint
 * @param digest that of the markup, or null from a module that makes none
 * @param listens the patterns of the DOM events that the view wants
 * @param saved what a first paint has saved, sealed, or null
 */
public record ViewReply(
    String module,
    @Nullable String redirect,
    @Nullable String markup,
    @Nullable String digest,
    List<String> listens,
    @Nullable String saved) {}
