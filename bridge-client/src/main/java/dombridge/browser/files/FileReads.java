package dombridge.browser.files;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSString;
import org.teavm.jso.file.Blob;

/** The browser's FileReader. */
final class FileReads {
  @JSFunctor
  interface Callback extends JSObject {
    /** Takes the content in Base64, or null if it could not be read. */
    void accept(@Nullable JSString base64);
  }

  private FileReads() {}

  @JSBody(
      params = {"blob", "done"},
      script =
          "var reader = new FileReader();"
              + "reader.onerror = function() { done(null); };"
              + "reader.onload = function() { done(reader.result.split('base64,')[1] || ''); };"
              + "reader.readAsDataURL(blob);")
  static native void readBase64(Blob blob, Callback done);

  /** TeaVM's own method takes ints, which end at 2 GiB. */
  @JSBody(
      params = {"blob", "start", "end"},
      script = "return blob.slice(start, end);")
  static native Blob slice(Blob blob, double start, double end);
}
