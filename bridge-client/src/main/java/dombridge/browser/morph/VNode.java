package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.dom.xml.Node;

/**
 * A node of a virtual DOM: what a DOM node held when it was read. Trees are matched and compared in
 * this form, which is several times quicker than asking the DOM.
 */
public class VNode {
  private static final VNode[] NO_CHILDREN = {};

  /** The children that have been read, of all the elements that are being read. */
  private static final List<VNode> READ = new ArrayList<>();

  /** Reads a child of an element. */
  public interface Reader {
    VNode read(Node child);
  }

  /** The DOM's {@code nodeName}, which is in upper case for an HTML element. */
  public final String name;

  /** The node that it was read from. */
  public final Node source;

  public final boolean isElement;

  /** The data of a text or a comment, or a template's content. Empty for other elements. */
  public final String text;

  public AttributeList attributes;

  /** The attributes as they were read, before any page update. */
  public final AttributeList markupAttributes;

  public VNode[] children = NO_CHILDREN;
  public @Nullable VNode parent;

  /** The node that stands for it in the page, wherever a script may have put that. */
  public @Nullable Node live;

  /** Whether {@link #source} lacks some of its descendants, which were not parsed again. */
  public boolean isPartial;

  /** The same node in the other tree, during a morph. A node in both trees is its own partner. */
  public @Nullable VNode partner;

  /** Whether it was read from the page for this morph, which so undoes what scripts have done. */
  boolean isSnapshot;

  /** Whether it or a descendant was changed after it was read, which makes its hashes stale. */
  boolean isDirty;

  public int hash;

  /** A hash of the visible words in it, or 0 if it has none. */
  int textHash;

  // What a morph has decided of a new node.
  boolean isUnchanged;
  boolean isKept;
  boolean keepsChildren;
  boolean moves;
  boolean wrapsMatch;

  /** The last shared node before it, within the nearest element that has an identity. */
  @Nullable VNode afterShared;

  /** Its place in whatever list a step of a morph is working on. */
  int index;

  /** Whether a morph has given an old node its new place. */
  boolean isPlaced;

  /** Reads one node. Follow this with {@link #setChildren}. */
  public VNode(Node source) {
    this.source = source;
    name = safe(source).getNodeName();
    isElement = name.charAt(0) != '#' && Nodes.isElement(source);
    attributes = isElement ? AttributeList.of(source) : AttributeList.NONE;
    markupAttributes = attributes;
    if (isElement) {
      text = is("TEMPLATE") ? safe(source).getInnerHTML() : "";
    } else {
      text = source.getNodeValue();
    }
  }

  /** Reads a tree of parsed markup. */
  public static VNode read(Node source) {
    return read(source, false);
  }

  /** Reads a part of the page. */
  public static VNode readPage(Node live) {
    return read(live, true);
  }

  private static VNode read(Node source, boolean inPage) {
    var node = new VNode(source);
    node.live = inPage ? source : null;
    node.setChildren(
        node.isElement ? readChildren(source, child -> read(child, inPage)) : NO_CHILDREN);
    return node;
  }

  public static VNode[] readChildren(Node parent, Reader reader) {
    int start = READ.size();
    for (Node each = safe(parent).getFirstChild(); each != null; ) {
      READ.add(reader.read(each));
      each = safe(each).getNextSibling();
    }
    VNode[] children = READ.size() == start ? NO_CHILDREN : new VNode[READ.size() - start];
    for (int i = children.length - 1; i >= 0; i--) {
      children[i] = READ.remove(start + i);
    }
    return children;
  }

  public static VNode[] toArray(List<VNode> nodes) {
    VNode[] array = nodes.isEmpty() ? NO_CHILDREN : new VNode[nodes.size()];
    for (int i = 0; i < array.length; i++) {
      array[i] = nodes.get(i);
    }
    return array;
  }

  /** Sets children that are complete themselves. */
  public final void setChildren(VNode[] complete) {
    children = complete;
    hash = mix(mix(name.hashCode(), attributes.hash()), text.hashCode());
    textHash = is("#text") ? text.trim().hashCode() : 0;
    for (VNode child : complete) {
      child.parent = this;
      hash = mix(hash, child.hash);
      textHash = child.textHash == 0 ? textHash : mix(textHash, child.textHash);
    }
  }

  static int mix(int hash, int next) {
    return (hash << 13 | hash >>> 19) * 0x2C9277B5 + next;
  }

  public final boolean is(String nodeName) {
    return name.equals(nodeName);
  }

  public final boolean isBlankText() {
    return !isElement && textHash == 0;
  }

  /** Tells whether it or a descendant has changed since it was parsed. */
  public final boolean isDirty() {
    return isDirty;
  }

  /** Notes that the next morph must look at it, even if the drawing stays the same. */
  public final void markDirty() {
    for (VNode each = this; each != null && !each.isDirty; each = each.parent) {
      each.isDirty = true;
    }
  }

  /** Tells whether it is in the old tree and in the new. */
  public final boolean isShared() {
    return partner == this;
  }

  /** Tells whether this old node was a child of that one. A shared node has its new parent. */
  final boolean wasChildOf(@Nullable VNode oldParent) {
    return isShared() || parent == oldParent;
  }

  /** Makes the two partners, unless either has one. */
  public static boolean pair(VNode old, VNode wanted) {
    boolean areFree = old.partner == null && wanted.partner == null;
    if (areFree) {
      old.partner = wanted;
      wanted.partner = old;
    }
    return areFree;
  }

  /** Pairs two equal trees node for node. */
  public static void pairTrees(VNode old, VNode wanted) {
    pair(old, wanted);
    for (int i = 0; i < old.children.length; i++) {
      pairTrees(old.children[i], wanted.children[i]);
    }
  }

  /** Tells whether this old tree equals a new one, and no node in either is paired elsewhere. */
  public final boolean isSameAs(VNode wanted) {
    if (this == wanted) {
      return true;
    }
    if (hash != wanted.hash
        || isDirty
        || isSnapshot
        || (partner != wanted && (partner != null || wanted.partner != null))
        || children.length != wanted.children.length
        || !name.equals(wanted.name)
        || !text.equals(wanted.text)
        || !attributes.isSameAs(wanted.attributes)) {
      return false;
    }
    for (int i = 0; i < children.length; i++) {
      if (!children[i].isSameAs(wanted.children[i])) {
        return false;
      }
    }
    return true;
  }

  /** Forgets what a morph has noted in this tree. */
  public final void unpair() {
    boolean descends = !isShared();
    partner = afterShared = null;
    isUnchanged = isKept = keepsChildren = moves = wrapsMatch = isPlaced = false;
    for (int i = 0; descends && i < children.length; i++) {
      children[i].unpair();
    }
  }

  /**
   * Takes an old tree apart. The page may still point to a node of it, as in a kept element, which
   * would otherwise hold on to every later drawing.
   */
  final void dispose() {
    for (VNode child : children) {
      if (!child.isShared()) {
        child.dispose();
      }
    }
    parent = partner = afterShared = null;
    children = NO_CHILDREN;
  }

  /** Makes a node of the page the one that stands for this, in a drawing. */
  public final void link(Node node) {
    live = node;
    attach(node, this);
  }

  /** Links each node of a tree that was read from the page to its source. */
  public final VNode linkToSources() {
    link(source);
    for (VNode child : children) {
      child.linkToSources();
    }
    return this;
  }

  /** Returns the node of the drawing that a node of the page stands for, or null. */
  @JSBody(params = "node", script = "return node[Symbol.for('dombridge.vnode')] || null;")
  public static native @Nullable VNode of(Node node);

  // A property, since a WeakMap of every node would slow each garbage collection.
  @JSBody(
      params = {"node", "vnode"},
      script = "node[Symbol.for('dombridge.vnode')] = vnode;")
  private static native void attach(Node node, VNode vnode);
}
