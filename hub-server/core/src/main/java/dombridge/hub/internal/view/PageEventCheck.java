package dombridge.hub.internal.view;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.client.IncomingDomEvent;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.util.FairQueue;
import dombridge.hub.internal.view.check.DrawnEventCheck;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.hub.internal.view.check.DrawnEventCheck.Request;
import dombridge.hub.internal.view.check.ViewUrl;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Names;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Runs a view's {@link DrawnEventCheck} within the memory budget, for whoever has its turn. */
final class PageEventCheck {
  // What jsoup and Jackson make of a character of dense markup or JSON.
  private static final long PARSED_BYTES_PER_CHAR = 32;

  private final DrawnEventCheck check;
  private final FairQueue parsing;
  private final String ip;
  private final PageSynchronizer page;
  private final List<String> origins;
  private final String path;

  PageEventCheck(ViewDispatcher views, String ip, PageSynchronizer page, ViewRequest request) {
    this.check = new DrawnEventCheck(views.hub.client().loop()::now);
    this.parsing = views.drawing;
    this.ip = ip;
    this.page = page;
    this.origins = Objects.requireNonNullElse(request.origins(), List.of());
    this.path = request.mount() + request.path();
  }

  /** See {@link DrawnEventCheck#check}. */
  Accepted check(IncomingEvent event, String kind, String markup) {
    boolean isPreflight = isPreflight(event);
    String name = (isPreflight ? event.asEventOfUpload() : event).name();
    String elementType = IncomingDomEvent.elementTypeOf(name, kind);
    var url = new ViewUrl(origins, path, page.query(), page.navigation());
    return parsing.call(
        ip,
        PARSED_BYTES_PER_CHAR * (markup.length() + event.weight()),
        () -> {
          JsonNode data = JsonBinding.read(event.json(), JsonNode.class);
          return check.check(markup, url, new Request(kind, elementType, data, isPreflight));
        });
  }

  /** Tells whether it is one of the requests that come before an upload's event. */
  static boolean isPreflight(IncomingEvent event) {
    return event.name().startsWith(Names.UPLOAD_PREFIX);
  }

  /** Returns the id of the component that the page says an event's element lies in, or null. */
  static @Nullable String namedComponent(IncomingEvent event) {
    JsonObject data = JsonObject.parseOrNull(event.json());
    String ids = data == null ? null : data.text("component");
    return ids == null ? null : ids.split(" ", 2)[0];
  }

  /** Notes the redraw that followed an event's listeners. */
  void redrawn(Accepted event, String before, String after) {
    if (event.editsForm() && !after.equals(before)) {
      parsing.call(
          ip,
          PARSED_BYTES_PER_CHAR * Math.max(before.length(), after.length()),
          () -> {
            check.redrawn(event, before, after);
            return after;
          });
    }
  }

  /** Notes that the user is leaving the page's present address. */
  void leaveAddress() {
    check.left(page.queryInPage());
  }

  /** Returns about how many bytes it keeps of earlier drawings. */
  long weight() {
    return check.weight();
  }
}
