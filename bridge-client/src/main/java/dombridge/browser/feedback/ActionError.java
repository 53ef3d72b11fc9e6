package dombridge.browser.feedback;

import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.WordSet;
import dombridge.wire.Codes;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** The error object of a reply, as the page's listeners get it. */
public abstract class ActionError implements JSObject {
  @JSBody(
      params = {"code", "message"},
      script = "return {code: code, message: message};")
  public static native ActionError of(String code, String message);

  public final String code() {
    return JsValues.text(this, "code");
  }

  public final String message() {
    return JsValues.text(this, "message");
  }

  /** Tells whether the connection or the listener was away, and may come back. */
  @JSBody(script = "return /TIMEOUT|DISCONNECTED|_LOST|NO_LISTENER|RESTARTING/.test(this.code);")
  public native boolean isTransient();

  /** Tells whether its data has a flag of the hub's, such as {@code repeatable}. */
  @JSBody(params = "flag", script = "return Object(this.data)[flag] === true;")
  public native boolean has(String flag);

  /** Tells whether its message is for developers, or says nothing. */
  final boolean isTechnical() {
    return WordSet.of(
                "LISTENER_FAILED LISTENER_LOST NO_LISTENER TIMEOUT DISCONNECTED OVERLOADED RESTARTING BAD_NAME")
            .has(code())
        || has("undrawn");
  }

  /** Returns the messages by field name, in order. Only BAD_DATA has any. */
  final FieldMessages fieldMessages() {
    FieldMessages messages = FieldMessages.create();
    if (!code().equals(Codes.BAD_DATA)) {
      return messages;
    }
    JSObject data = Nodes.property(this, "data");
    JSObject fields = data == null ? null : Nodes.property(data, "fields");
    if (fields != null) {
      for (String name : JsValues.keys(fields)) {
        messages.set(name, JsValues.text(fields, name));
      }
    } else if (data != null && Nodes.property(data, "field") != null) {
      messages.set(JsValues.text(data, "field"), message());
    }
    return messages;
  }
}
