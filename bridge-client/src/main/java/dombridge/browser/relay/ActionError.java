package dombridge.browser.relay;

import dombridge.browser.dom.NodeMap;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSString;

/** The error object of a reply, as the page's listeners get it. */
abstract class ActionError implements JSObject {
  @JSBody(
      params = {"code", "message"},
      script = "return {code: code, message: message};")
  static native ActionError of(String code, String message);

  @JSBody(script = "return this.code + '';")
  native String code();

  @JSBody(script = "return (this.message || '') + '';")
  native String message();

  /** Tells whether its data has a flag of the hub's, such as {@code repeatable}. */
  @JSBody(params = "flag", script = "return Object(this.data)[flag] === true;")
  native boolean has(String flag);

  /** Returns the message for each bad field, by its name. It is empty unless this is BAD_DATA. */
  @JSBody(
      script =
          "var data = Object(this.code == 'BAD_DATA' && this.data);"
              + "return new Map((data.fields ? Object.entries(data.fields)"
              + " : data.field ? [[data.field, this.message]] : [])"
              + ".map(function(entry) { return entry.map(String); }));")
  native NodeMap<JSString> fields();
}
