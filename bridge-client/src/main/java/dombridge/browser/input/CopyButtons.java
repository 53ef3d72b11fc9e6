package dombridge.browser.input;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.Selectors;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.StatusAttributes;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.TimerHandler;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/** Copies the text of the element that data-dombridge-copy names. */
public final class CopyButtons {
  private static final String ATTRIBUTE = "data-dombridge-copy";

  private CopyButtons() {}

  public static void install() {
    DomEvents.listenInWindow("click", CopyButtons::click);
  }

  private static void click(Event event) {
    Node button = Nodes.closest(DomEvents.origin(event), "[" + ATTRIBUTE + "]");
    if (button == null || Nodes.matches(button, ":disabled,[aria-disabled=true]")) {
      return;
    }
    String selector = Nodes.attribute(button, ATTRIBUTE);
    JSArray<Node> sources = Selectors.select(selector);
    if (sources.getLength() == 0) {
      warn("nothing matches " + selector);
      report(button, false);
      return;
    }
    Node source = sources.get(0);
    boolean isField = Controls.isNative(source) || Controls.isCustom(source);
    String text = isField ? Controls.text(source) : JsValues.text(source, "innerText");
    write(text, () -> report(button, true), () -> report(button, writeByCommand(text)));
  }

  private static void report(Node button, boolean isCopied) {
    if (isCopied) {
      StatusAttributes.markCopied(button);
    }
    FailureNotices.copied(isCopied);
  }

  // A page on plain http has no clipboard, and a frame may be refused it.
  @JSBody(
      params = {"text", "done", "otherwise"},
      script =
          "navigator.clipboard ? navigator.clipboard.writeText(text).then(done, otherwise)"
              + " : otherwise();")
  private static native void write(String text, TimerHandler done, TimerHandler otherwise);

  /** Leaves the focus and the selection alone. With nothing selected, WebKit needs beforecopy. */
  @JSBody(
      params = "text",
      script =
          "var isWritten = false;"
              + "var supply = function(event) {"
              + " event.preventDefault(); event.stopImmediatePropagation();"
              + " if (event.type == 'copy') {"
              + "  event.clipboardData.setData('text/plain', text); isWritten = true; } };"
              + "addEventListener('beforecopy', supply, true); addEventListener('copy', supply, true);"
              + "var isDone = document.execCommand('copy');"
              + "removeEventListener('beforecopy', supply, true);"
              + "removeEventListener('copy', supply, true);"
              + "return isDone && isWritten;")
  private static native boolean writeByCommand(String text);

  @JSBody(params = "text", script = "console.warn('dombridge:', text);")
  private static native void warn(String text);
}
