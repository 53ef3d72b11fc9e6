package dombridge.browser.view;

import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.JsValues;
import dombridge.browser.dom.Nodes;
import dombridge.browser.drawing.Drawing;
import dombridge.browser.drawing.DrawnUpdates;
import dombridge.browser.edits.UserEdits;
import dombridge.browser.feedback.FailureNotices;
import dombridge.browser.feedback.StatusChanges;
import dombridge.browser.update.ReceivedPatch;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/** The document of a page that is a view, from its first paint through each drawing. */
public final class ViewDocument {
  /** Stands for the id of a view that the page has gone to, until that draws. */
  private static final String AWAITED = " ";

  /** What the page shows to take its view over. */
  String token;

  /** The script tag, if it has data-navigate. */
  private final @Nullable Node navigatingScript;

  private String loadedAssets = "";

  final Drafts drafts = new Drafts();
  final SavedState saved = new SavedState();
  private final DrawnModals modals = new DrawnModals();
  private final AssetVersions assets = new AssetVersions(drafts, saved);
  private @Nullable Drawing drawing;

  /** The view object that drew last, and how many drawings it has sent. */
  private String viewId = "";

  private int drawings;

  private ViewDocument(String token, @Nullable Node script) {
    this.token = token;
    navigatingScript = Nodes.matches(script, "[data-navigate]") ? script : null;
    DrawnUpdates.watch();
    StatusChanges.listen(
        (element, attribute) -> {
          if (attribute == null) {
            DrawnUpdates.contentChanged(element, null);
          } else {
            DrawnUpdates.attributeChanged(element, attribute);
          }
        });
    // This comes before deferred scripts and DOMContentLoaded, when most libraries start.
    DomEvents.listen(HTMLDocument.current(), "readystatechange", event -> isLoaded(), true);
    isLoaded();
  }

  /** Returns null if the page is no view. Call it once, as early as possible. */
  public static @Nullable ViewDocument ofPage(@Nullable Node script) {
    Node meta = HTMLDocument.current().querySelector(Drawing.TOKEN);
    String token = meta == null ? "" : Nodes.attribute(meta, "content");
    return token.isEmpty() ? null : new ViewDocument(token, script);
  }

  /** Tells whether the first paint has been parsed to its end, and reads the page once it has. */
  boolean isLoaded() {
    if (drawing == null && !JsValues.text(HTMLDocument.current(), "readyState").equals("loading")) {
      drawing = new Drawing();
    }
    return drawing != null;
  }

  /** Returns the id of the view object that drew last. */
  public String viewId() {
    return viewId;
  }

  boolean hasBeenDrawn() {
    return !viewId.isEmpty();
  }

  boolean navigates() {
    return navigatingScript != null;
  }

  /** Tells whether the page shows a fetched first paint, whose view has not drawn yet. */
  boolean awaitsView() {
    return viewId.equals(AWAITED);
  }

  boolean hasAssetsOf(FirstPaint paint) {
    return paint.assets.equals(loadedAssets);
  }

  /** Changes the page to another view's, and forgets all that it held for this one. */
  void show(FirstPaint paint) {
    Drawing current = drawing;
    if (current == null) {
      return;
    }
    token = paint.token;
    viewId = AWAITED;
    drafts.forget();
    saved.replace("");
    FailureNotices.setStale(false);
    var forms = new RecordForms();
    UserEdits.updating = true;
    OwnContent.discard(current.root());
    current.redraw(paint.markup);
    forms.resetOthers();
    UserEdits.updating = false;
    modals.follow();
  }

  /** Tells whether a patch has a whole document, or the diff that comes next. */
  boolean follows(ReceivedPatch patch) {
    double after = JsValues.number(patch, "after");
    return patch.value() != null && (after == 0 || (after == drawings && isOwnOrNameless(patch)));
  }

  /** A patch with no name is the hub's word that the view is gone. */
  boolean isOwnOrNameless(ReceivedPatch patch) {
    return patch.name().isEmpty() || patch.name().equals(viewId);
  }

  /** Applies a patch that {@link #follows}, and tells whether it was more than the first paint. */
  boolean draw(ReceivedPatch patch, boolean hasNavigated) {
    Drawing current = drawing;
    @SuppressWarnings("unchecked")
    JSArray<JSObject> diff = (JSArray<JSObject>) patch.value();
    if (current == null || diff == null) {
      return false;
    }
    boolean isFirst = !hasBeenDrawn();
    boolean isAwaited = awaitsView();
    // A view that the user has gone to gets no drafts: what was typed before was not for it.
    boolean isNewObject = !isAwaited && !patch.name().equals(viewId);
    boolean isFirstPaint = isFirst && patch.flag("firstPaint");
    if (isFirstPaint) {
      current.adopt(diff);
    } else if (isFirst) {
      current.adoptPage();
    }
    if (isNewObject) {
      drafts.keep();
    }
    viewId = patch.name();
    drawings = (int) JsValues.number(patch, "after") + 1;
    if (drawings == 1) {
      FailureNotices.setStale(false);
    }
    if (!isFirstPaint) {
      redraw(current, diff, hasNavigated, isNewObject && !isFirst);
    }
    if (isFirst || isAwaited) {
      assets.loaded(current.root());
    }
    if (isFirst && navigatingScript != null) {
      loadedAssets = LoadedAssets.ofDrawing(current.root(), JsValues.text(navigatingScript, "src"));
    }
    drafts.restore(hasNavigated);
    modals.follow();
    return !isFirstPaint;
  }

  private void redraw(
      Drawing current, JSArray<JSObject> diff, boolean hasNavigated, boolean isNewVersion) {
    RecordForms forms = hasNavigated ? new RecordForms() : null;
    String earlierAssets = isNewVersion ? AssetVersions.of(current.root()) : "";
    UserEdits.updating = true;
    current.redraw(diff);
    if (forms != null) {
      forms.resetOthers();
    }
    UserEdits.updating = false;
    if (isNewVersion) {
      assets.changed(earlierAssets, current.root());
    }
  }
}
