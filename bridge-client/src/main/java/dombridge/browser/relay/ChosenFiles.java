package dombridge.browser.relay;

import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** The files chosen in a form. They are read only once it is certain that they will be sent. */
abstract class ChosenFiles implements JSObject {
  @JSFunctor
  interface Done extends JSObject {
    void accept(boolean read);
  }

  @JSBody(script = "return [];")
  static native ChosenFiles create();

  /** Returns what stands for the file in the form; {@link #read} adds its content. */
  @JSBody(
      params = "file",
      script =
          "var entry = {name: file.name, type: file.type, size: file.size};"
              + "this.push([file, entry]);"
              + "return entry;")
  native JSObject add(JSObject file);

  @JSBody(script = "return !this.length;")
  native boolean isEmpty();

  /** Counts a file once, however many of an action's requests carry it. */
  @JSBody(
      script =
          "var sizes = {}; this.forEach(function(pair) { sizes[pair[0].size + pair[0].name] = pair[0].size; });"
              + "return Object.values(sizes).reduce(function(sum, size) { return sum + size; }, 0);")
  native double size();

  @JSBody(
      params = "done",
      script =
          "Promise.all(this.map(function(pair) { return new Promise(function(resolve, reject) {"
              + " var reader = new FileReader();"
              + " reader.onerror = reject;"
              + " reader.onload = function() {"
              + "  resolve(pair[1].base64 = reader.result.split('base64,')[1] || ''); };"
              + " reader.readAsDataURL(pair[0]);"
              + "}); })).then(function() { done(true); }, function() { done(false); });")
  native void read(Done done);
}
