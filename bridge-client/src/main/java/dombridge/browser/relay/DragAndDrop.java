package dombridge.browser.relay;

import dombridge.browser.bridge.DomBridge;
import dombridge.browser.bridge.Marks;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Drags;
import dombridge.browser.dom.Nodes;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.browser.morph.VNode;
import dombridge.browser.relay.UserAction.ElementRequest;
import dombridge.wire.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;
import org.teavm.jso.file.File;

/** Follows a drag, shows where it would fall, and sends its {@code drop}. */
final class DragAndDrop {
  private static final String DROP = "drop";

  /** Gives null until the page connects. */
  private final Supplier<@Nullable ActionQueue> queue;

  /** The latest drag that began here. Its dragend is lost if a redraw removes its element. */
  private @Nullable Drag drag;

  /** The element that shows that it would take the drop. */
  private @Nullable Node target;

  /** Where the latest dragenter was. It comes before the dragleave of the element that was left. */
  private @Nullable Node entered;

  /** The values are read at the start, since a redraw may make the element another record's. */
  private static final class Drag {
    /** Tells its drop from that of a file, or of a drag from another tab. */
    final String token = String.valueOf((int) (Math.random() * Integer.MAX_VALUE));

    final Event start;
    final Node element;
    final @Nullable String value;
    final @Nullable String drawnValue;

    Drag(Event start, Node element) {
      this.start = start;
      this.element = element;
      value = Nodes.safe(element).getAttribute("value");
      VNode drawn = VNode.of(element);
      drawnValue = drawn == null ? value : drawn.markupAttributes.get("value");
    }
  }

  DragAndDrop(Supplier<@Nullable ActionQueue> queue) {
    this.queue = queue;
  }

  void listen() {
    DomEvents.listenInWindow("dragstart", this::start);
    // Again after the page's own listeners, which often begin with clearData.
    DomEvents.listen(Window.current(), "dragstart", event -> setToken(), false);
    DomEvents.listenInWindow("dragenter dragover drop", this::accept);
    DomEvents.listenInWindow("dragleave", this::leave);
    DomEvents.listenInWindow("dragend", event -> end());
  }

  private void start(Event event) {
    end();
    Node origin = DomEvents.origin(event);
    // A card may be grabbed by its link or picture. Selected text is not the card.
    Node element =
        Nodes.isElement(origin) && !Nodes.matches(origin, ":read-write")
            ? Nodes.closest(origin, "[draggable=true i]")
            : null;
    if (element != null && !Marks.isIgnored(element) && DomBridge.isBridgedAnywhere(DROP)) {
      Drag started = new Drag(event, element);
      drag = started;
      setToken();
      // Later, so that the picture which follows the pointer is taken without that style.
      Window.setTimeout(
          () ->
              StatusAttributes.markDragged(
                  element, drag == started && !DomEvents.isPrevented(event)),
          0);
    }
  }

  private void setToken() {
    if (drag != null) {
      Drags.setToken(drag.start, drag.token);
    }
  }

  private void leave(Event event) {
    if (DomEvents.origin(event) == entered) {
      showTarget(null, false);
    }
  }

  private void end() {
    showTarget(null, false);
    if (drag != null) {
      StatusAttributes.markDragged(drag.element, false);
    }
    drag = null;
    entered = null;
  }

  /** A drop goes to the nearest element that has a listener for it, past any other marked ones. */
  private void accept(Event event) {
    ActionQueue to = queue.get();
    Node origin = DomEvents.origin(event);
    Node zone = origin;
    while (zone != null && (to == null || dropTypesOf(to, zone).isEmpty())) {
      zone = Nodes.parent(zone);
    }
    boolean isAfter = zone != null && Drags.isOnSecondHalf(event, zone);
    // A field takes dropped text itself.
    boolean isTaken =
        zone != null
            && !Nodes.matches(origin, "[type=file]")
            && !(Nodes.matches(origin, ":read-write") && Drags.hasText(event));
    if (DomEvents.isType(event, DROP)) {
      Drag dropped = drag != null && drag.token.equals(Drags.tokenOf(event)) ? drag : null;
      end();
      isTaken |=
          to != null && zone != null && send(to, (HTMLElement) zone, event, dropped, isAfter);
    } else {
      entered = origin;
      showTarget(zone, isAfter);
    }
    if (isTaken) {
      event.preventDefault();
    }
  }

  private static List<String> dropTypesOf(ActionQueue to, Node zone) {
    List<String> types = new ArrayList<>();
    for (String type : Marks.typesOf(zone)) {
      if (to.interest.mayWant(UserAction.nameOf(DROP, type)) && DomBridge.isBridged(zone, DROP)) {
        types.add(type);
      }
    }
    return types;
  }

  private void showTarget(@Nullable Node zone, boolean isAfter) {
    if (target != null && target != zone) {
      StatusAttributes.markDropTarget(target, null);
    }
    target = zone;
    if (zone != null) {
      StatusAttributes.markDropTarget(zone, isAfter ? "after" : "before");
    }
  }

  /** Tells whether it has taken files, which the browser must then leave alone. */
  private static boolean send(
      ActionQueue to, HTMLElement zone, Event event, @Nullable Drag dropped, boolean isAfter) {
    boolean hasFiles = false;
    for (String type : dropTypesOf(to, zone)) {
      UserAction action = new UserAction(to, zone, event).with(DROP, zone, type);
      for (ElementRequest request : action.requests) {
        boolean isForView = to.interest.isForView(request.name);
        String value = dropped == null ? null : isForView ? dropped.drawnValue : dropped.value;
        describe(request.data, value, isAfter);
      }
      // A dragged picture is offered as a file too, and a file input takes its own.
      if (dropped == null && !Nodes.matches(DomEvents.origin(event), "[type=file]")) {
        hasFiles |= addFiles(to, action, event);
      }
      StatusAttributes.clearError(zone);
      to.flush();
      to.add(action);
    }
    return hasFiles;
  }

  /** Gives a drop's or a paste's files to the listeners that take uploads, and tells if any did. */
  static boolean addFiles(ActionQueue to, UserAction action, Event event) {
    JSArray<File> files = Drags.filesOf(event);
    for (ElementRequest request : action.requests) {
      boolean takesUploads = to.interest.mayWant(Names.uploadFor(request.name));
      for (int i = 0; takesUploads && i < files.getLength(); i++) {
        addFile(request.data, action.files.add(files.get(i)));
        action.hasTransferredFiles = true;
      }
    }
    return action.hasTransferredFiles;
  }

  @JSBody(
      params = {"data", "dragged", "after"},
      script = "if (dragged != null) data.dragged = dragged; data.after = !!after;")
  private static native void describe(JSObject data, @Nullable String dragged, boolean after);

  @JSBody(
      params = {"data", "file"},
      script = "(data.files = data.files || []).push(file);")
  private static native void addFile(JSObject data, JSObject file);
}
