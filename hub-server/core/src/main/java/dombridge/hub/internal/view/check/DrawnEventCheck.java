package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import dombridge.hub.internal.view.check.EarlierForms.Found;
import dombridge.hub.internal.view.check.SenderSearch.Match;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds each event's element in a drawing, and builds the listener's data from that element. So
 * what is not drawn cannot be clicked. It serves one piece of markup through its redraws, in one
 * thread at a time.
 */
public final class DrawnEventCheck {
  /**
   * An event as a page sent it. {@code isPreflight} marks the requests before an upload's event.
   */
  public record Request(
      String kind, String elementType, @Nullable JsonNode data, boolean isPreflight) {}

  /** An event that has passed. */
  public static final class Accepted {
    private final ObjectNode data;
    private final String elementType;
    private final Sender sender;
    private final @Nullable FormVersion editedForm;

    private Accepted(
        ObjectNode data, String elementType, Sender sender, @Nullable FormVersion editedForm) {
      this.sender = sender;
      this.data = data;
      this.elementType = elementType;
      this.editedForm = editedForm;
    }

    /** Returns what its listeners get. */
    public ObjectNode data() {
      return data;
    }

    /** Returns the ids of the components around its element, the nearest first. */
    public List<String> components() {
      return sender.components().stream().flatMap(ids -> Stream.of(ids.split(" "))).toList();
    }

    /** Tells whether {@link DrawnEventCheck#redrawn} has anything to do for it. */
    public boolean editsForm() {
      return editedForm != null;
    }
  }

  private final EarlierForms earlier;

  /** The query that the user left last, until the view comes back to it. */
  private @Nullable String leftQuery;

  /** Takes a clock in milliseconds. */
  public DrawnEventCheck(LongSupplier clock) {
    earlier = new EarlierForms(clock);
  }

  /**
   * Holds an event against the latest drawing.
   *
   * @throws HubException FORBIDDEN, with the reason, unless a drawn element could have sent it
   */
  public Accepted check(String markup, ViewUrl address, Request request) {
    if (!(request.data instanceof ObjectNode data)) {
      throw Refusals.because("The event's data is not an object.");
    }
    var event = new SentEvent(request.kind, request.elementType, data);
    if (hasLeft(address, event)) {
      throw Refusals.because("The view has left the address under which this event was made.");
    }
    String url = address.asSeenAt(event.text("url"));
    Found upload = earlier.atSubmit(event, markup, !request.isPreflight);
    Found found = upload != null ? upload : find(markup, ViewUrl.withoutFragment(url), event);
    ObjectNode built = found.match().build(event, url);
    DropCheck.addTo(built, event, markup);
    if (request.isPreflight && upload == null) {
      earlier.uploading(event, found, markup);
    }
    return new Accepted(
        built,
        event.elementType,
        found.match().candidate().sender(),
        event.isEdit() ? found.now().get() : null);
  }

  /** Notes the redraw that followed an event's listeners. */
  public void redrawn(Accepted event, String before, String after) {
    if (event.editedForm != null) {
      earlier.edited(event.editedForm, event.elementType, before, after);
    }
  }

  /** Notes that the user has left the address with this query. */
  public void left(String query) {
    leftQuery = query;
    earlier.clear();
  }

  /** Returns about how many bytes it keeps of earlier drawings. */
  public long weight() {
    return earlier.weight() + (leftQuery == null ? 0 : 2L * leftQuery.length());
  }

  private Found find(String markup, String url, SentEvent event) {
    Match match;
    try {
      match = SenderSearch.inMarkup(markup, url, event);
    } catch (HubException refusal) {
      Found seen = earlier.beforeEdits(event, markup);
      if (seen == null) {
        throw refusal;
      }
      return seen;
    }
    Found seen = match.differences() == 0 ? null : earlier.beforeEdits(event, markup);
    return seen != null && seen.match().differences() < match.differences()
        ? seen
        : new Found(match, match::form);
  }

  private boolean hasLeft(ViewUrl address, SentEvent event) {
    if (address.query().equals(leftQuery)) {
      leftQuery = null;
    }
    return event.isAsDrawn
        ? event.data.path("navigation").asLong() < address.navigation()
        : event.data.has("url") && ViewUrl.queryOf(event.text("url")).equals(leftQuery);
  }
}
