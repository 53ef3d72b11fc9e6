package dombridge.browser.files;

import dombridge.browser.dom.JsValues;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.wire.Answer;
import java.util.HashMap;
import java.util.Map;
import org.teavm.jso.JSObject;
import org.teavm.jso.file.File;
import org.teavm.jso.json.JSON;

/** The files that modules may read in parts, each under an upload id. */
public final class FileUploads {
  private static final String REFUSAL = "{\"code\":\"BAD_DATA\",\"message\":\"";
  private static final String GONE = REFUSAL + "Choose the file again.\"}";
  private static final String UNREADABLE = REFUSAL + ChosenFiles.UNREADABLE + "\"}";

  private static final Map<Integer, Upload> BY_ID = new HashMap<>();
  private static int nextId;

  private static final class Upload {
    final File file;
    final JSObject form;

    Upload(File file, JSObject form) {
      this.file = file;
      this.form = form;
    }
  }

  private FileUploads() {}

  /** Returns the file's upload id. The form's progress bars will follow the reading. */
  static int register(File file, JSObject form) {
    BY_ID.put(nextId, new Upload(file, form));
    return nextId++;
  }

  static void unregister(int id) {
    BY_ID.remove(id);
  }

  /** Answers a module that asks for part of a file, and shows how far the upload has come. */
  public static void readPart(JSObject request, Answer answer) {
    double id = JsValues.number(request, "upload");
    Upload upload = id == (int) id ? BY_ID.get((int) id) : null;
    if (upload == null) {
      answer.send(null, GONE);
      return;
    }
    double progress = JsValues.number(request, "progress");
    if (!Double.isNaN(progress)) {
      StatusAttributes.showProgress(upload.form, progress);
    }
    FileReads.readBase64(
        FileReads.slice(
            upload.file, JsValues.number(request, "start"), JsValues.number(request, "end")),
        base64 -> {
          if (base64 == null) {
            answer.send(null, UNREADABLE);
          } else {
            answer.send(JSON.stringify(base64), null);
          }
        });
  }
}
