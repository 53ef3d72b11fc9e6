package dombridge.browser.files;

import dombridge.browser.dom.JsValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.browser.Window;
import org.teavm.jso.core.JSString;
import org.teavm.jso.file.File;

/** The files that go with one action. They are read only once they are sure to be sent. */
public final class ChosenFiles {
  /** A dropped folder looks like a file until it is read, and then fails as a changed file does. */
  public static final String UNREADABLE =
      "A folder, or a file that has changed, cannot be sent. Choose the files again.";

  /** Another module may be a little behind the one that has answered. */
  private static final int LINGER_MILLIS = 60_000;

  private final List<ChosenFile> files = new ArrayList<>();
  private final List<Integer> uploadIds = new ArrayList<>();

  /** How many files {@link #read} still waits for; 0 once it has had its outcome. */
  private int unread;

  /** What stands for a file in the data of a request. */
  private abstract static class FileEntry implements JSObject {
    @JSBody(
        params = "file",
        script =
            "return {name: file.webkitRelativePath || file.name, type: file.type, size: file.size};")
    static native FileEntry of(File file);

    @JSProperty
    abstract void setUpload(int id);

    @JSProperty
    abstract void setBase64(JSString content);
  }

  private static final class ChosenFile {
    final File file;
    final FileEntry entry;

    ChosenFile(File file) {
      this.file = file;
      entry = FileEntry.of(file);
    }
  }

  /** Returns what stands for the file in the form's data. */
  public JSObject add(File file) {
    var chosen = new ChosenFile(file);
    files.add(chosen);
    return chosen.entry;
  }

  public boolean isEmpty() {
    return files.isEmpty();
  }

  /** Counts a file once, however many of the action's requests carry it. */
  public double size() {
    Map<String, ChosenFile> counted = new HashMap<>();
    double total = 0;
    for (ChosenFile each : files) {
      if (counted.put(
              JsValues.text(each.file, "size") + "/" + JsValues.text(each.entry, "name"), each)
          == null) {
        total += JsValues.number(each.file, "size");
      }
    }
    return total;
  }

  /** Lets modules read the files in parts, and has this form's progress bars follow. */
  public void register(JSObject form) {
    for (ChosenFile each : files) {
      int id = FileUploads.register(each.file, form);
      uploadIds.add(id);
      each.entry.setUpload(id);
    }
  }

  /** Undoes {@link #register}, once the action has its outcome. */
  public void unregister(boolean failed) {
    for (int id : uploadIds) {
      Window.setTimeout(() -> FileUploads.unregister(id), failed ? 0 : LINGER_MILLIS);
    }
  }

  /** Puts the content of the files, of which there must be some, into the requests' data. */
  public void read(Consumer<Boolean> succeeded) {
    unread = files.size();
    for (ChosenFile each : files) {
      FileReads.readBase64(
          each.file,
          base64 -> {
            if (unread == 0) {
              return;
            }
            if (base64 == null) {
              unread = 0;
              succeeded.accept(false);
            } else {
              each.entry.setBase64(base64);
              if (--unread == 0) {
                succeeded.accept(true);
              }
            }
          });
    }
  }
}
