package dombridge.browser.view;

import dombridge.browser.dom.Strings;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.input.LeaveWarning;
import dombridge.browser.morph.VNode;
import dombridge.browser.update.PageUpdates;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.browser.Location;
import org.teavm.jso.browser.Window;

/** Reloads the page when a new version of its view draws other scripts or style sheets. */
final class AssetVersions {
  private static final int CHECK_MILLIS = 250;

  private final Drafts drafts;
  private final SavedState saved;
  private String loaded = "";
  private int timer;

  AssetVersions(Drafts drafts, SavedState saved) {
    this.drafts = drafts;
    this.saved = saved;
  }

  /** Lists the scripts and style sheets of a drawing. */
  static String of(VNode drawing) {
    List<String> assets = new ArrayList<>();
    collect(drawing, assets);
    return Strings.join(assets);
  }

  void loaded(VNode firstDrawing) {
    Window.clearTimeout(timer);
    loaded = of(firstDrawing);
  }

  /** Takes the assets that the old version drew last, and the new version's first drawing. */
  void changed(String earlier, VNode drawing) {
    String assets = of(drawing);
    if (assets.equals(loaded)) {
      Window.clearTimeout(timer);
    } else if (!assets.equals(earlier)) {
      Window.clearTimeout(timer);
      timer = Window.setTimeout(this::reloadWhenSafe, CHECK_MILLIS);
    }
  }

  private void reloadWhenSafe() {
    if (drafts.wouldBeLost() || PendingEvents.isAnyOpen() || PageUpdates.isLeaving()) {
      timer = Window.setTimeout(this::reloadWhenSafe, CHECK_MILLIS);
    } else if (saved.keepForReload()) {
      // No field holds input, and what an element warns of has outlasted the restart.
      LeaveWarning.allow();
      Location.current().reload();
    }
  }

  private static void collect(VNode parent, List<String> assets) {
    for (VNode node : parent.children) {
      if (isAsset(node, parent)) {
        assets.add(Strings.pair(node.attributes.text("src"), node.attributes.text("href")));
        for (VNode text : node.children) {
          assets.add(text.text);
        }
      } else {
        collect(node, assets);
      }
    }
  }

  /** A redraw applies a style element in the body by itself. */
  static boolean isAsset(VNode node, VNode parent) {
    return isScript(node) || isStyleSheetLink(node) || (node.is("STYLE") && parent.is("HEAD"));
  }

  /** Tells code from a block of data. */
  private static boolean isScript(VNode node) {
    String type = node.is("SCRIPT") ? Strings.lowerCase(node.attributes.text("type")) : "none";
    return type.isEmpty()
        || type.equals("module")
        || type.equals("importmap")
        || type.endsWith("javascript");
  }

  private static boolean isStyleSheetLink(VNode node) {
    return node.is("LINK") && Strings.lowerCase(node.attributes.text("rel")).contains("stylesheet");
  }
}
