package dombridge.browser.drawing;

import dombridge.browser.dom.Strings;
import dombridge.browser.morph.AttributeList;
import dombridge.browser.morph.Morph;
import dombridge.browser.morph.PageLinker;
import dombridge.browser.morph.VNode;
import dombridge.markup.MarkupPatch;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.xml.Node;

/**
 * A view's latest drawing: its markup, and a tree of it that is linked to the page's nodes. A
 * redraw parses only what its diff has changed, and applies the difference between the two trees.
 */
public final class Drawing {
  /** The element that the hub adds to a first paint. */
  public static final String TOKEN = "meta[name=dombridge-view]";

  /** How often a redraw tries to leave out runs, before it parses the whole document. */
  private static final int MAX_TRIES = 3;

  /** Joining takes time for the whole document, so it is put off until there are this many. */
  private static final int MAX_PIECES = 64;

  private String[] markup = {};
  private VNode root;

  /** What the tree was parsed from, or null while it is only the page as it was loaded. */
  private @Nullable ParsedDocument parsed;

  private List<VNode> postponed = new ArrayList<>();

  /** Reads the page. The sooner that is done, the less its scripts have changed. */
  public Drawing() {
    root = VNode.readPage(documentElement());
  }

  public VNode root() {
    return root;
  }

  /** Takes the first paint as the first drawing, which changes nothing in the page. */
  public void adopt(JSArray<JSObject> diff) {
    markup = apply(diff, new ArrayList<>());
    parsed = new ParsedDocument(markup, new ArrayList<>());
    PageLinker.link(parsed.root, root);
    root = parsed.root;
    DrawnUpdates.start();
  }

  /** Takes the page as it was loaded as the first drawing, since its markup is not to be had. */
  public void adoptPage() {
    root.linkToSources();
    // These have what bridge.js and the hub added, and a script's choice of theme.
    root.attributes = AttributeList.NONE;
    DrawnUpdates.start();
    Node token = HTMLDocument.current().querySelector(TOKEN);
    if (token != null) {
      DrawnUpdates.forget(token);
    }
  }

  /** Changes the page to a whole document, such as one that was fetched. */
  public void redraw(String document) {
    redraw(JSArray.<JSObject>of(JSString.valueOf(document)));
  }

  /** Changes the page by a diff from this drawing to the next. */
  public void redraw(JSArray<JSObject> diff) {
    List<Copy> copies = new ArrayList<>();
    String[] next = apply(diff, copies);
    DrawnUpdates.catchUp();
    for (VNode each : postponed) {
      reread(each, false);
    }
    for (VNode each : parsed == null ? new ArrayList<VNode>() : parsed.exact) {
      reread(each.is("HTML") ? bodyOf(each) : each, true);
    }
    markup = next;
    boolean isDone = false;
    try {
      morph(copies);
      isDone = true;
    } finally {
      // A script that made a step fail has left both trees half matched, so the page is read anew.
      if (!isDone) {
        parsed = null;
        root = VNode.readPage(documentElement());
        adoptPage();
        morph(copies);
      }
    }
  }

  private void morph(List<Copy> copies) {
    VNode old = root;
    parsed = parse(markup, copies);
    root = parsed.root;
    postponed = Morph.redraw(old, root, documentElement());
  }

  private String[] apply(JSArray<JSObject> diff, List<Copy> copies) {
    var patch = new MarkupPatch(markup);
    int length = 0;
    for (int i = 0; i < diff.getLength(); i++) {
      if (JSString.isInstance(diff.get(i))) {
        String text = ((JSString) diff.get(i)).stringValue();
        patch.insert(text);
        length += text.length();
      } else {
        int start = ((JSNumber) diff.get(i)).intValue();
        int count = ((JSNumber) diff.get(++i)).intValue();
        patch.copy(start, count);
        if (count >= RunFinder.SHORTEST_COPY) {
          copies.add(new Copy(start, count, length));
        }
        length += count;
      }
    }
    String[] pieces = patch.pieces();
    return pieces.length > MAX_PIECES ? new String[] {Strings.join(pieces)} : pieces;
  }

  /** Parses the next drawing, and pairs it with this one where they share nodes. */
  private ParsedDocument parse(String[] next, List<Copy> copies) {
    ParsedDocument old = parsed;
    for (int tries = 0; old != null && old.isRegular && tries < MAX_TRIES; tries++) {
      List<UnchangedRun> runs = RunFinder.find(old.root, old.length, copies);
      var document = new ParsedDocument(next, runs);
      if (!document.isRegular && !runs.isEmpty()) {
        break;
      }
      if (fit(runs)) {
        UnchangedRun.shareAll(document.root, runs);
        return document;
      }
      old.root.unpair();
    }
    return new ParsedDocument(next, new ArrayList<>());
  }

  /** Tells whether each run is still in the same element, and has those that are not parsed. */
  private static boolean fit(List<UnchangedRun> runs) {
    boolean fit = true;
    for (UnchangedRun run : runs) {
      if (run.pairSurroundings() instanceof ParsedElement replaced) {
        replaced.isIndivisible = true;
        fit = false;
      }
    }
    return fit;
  }

  private static void reread(VNode element, boolean withAttributes) {
    Morph.reread(element, withAttributes);
    if (element instanceof ParsedElement parsed) {
      parsed.isIndivisible = true;
    }
  }

  private static VNode bodyOf(VNode html) {
    for (VNode child : html.children) {
      if (child.is("BODY")) {
        return child;
      }
    }
    return html;
  }

  private static Node documentElement() {
    return HTMLDocument.current().getDocumentElement();
  }
}
