package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.PageElement;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.xml.Node;

/** An element's attributes as they were when it was read. Immutable. */
public final class AttributeList {
  public static final AttributeList NONE = new AttributeList(new String[0]);

  /** Names and values in turn. */
  private final String[] entries;

  private AttributeList(String[] entries) {
    this.entries = entries;
  }

  static AttributeList of(Node element) {
    PageElement from = safe(element);
    if (!from.hasAttributes()) {
      return NONE;
    }
    JSArray<JSString> names = from.getAttributeNames();
    String[] entries = new String[2 * names.getLength()];
    for (int i = 0; i < entries.length; i += 2) {
      entries[i] = names.get(i / 2).stringValue();
      entries[i + 1] = from.getAttribute(entries[i]);
    }
    return new AttributeList(entries);
  }

  public int size() {
    return entries.length / 2;
  }

  public String name(int index) {
    return entries[2 * index];
  }

  public String value(int index) {
    return entries[2 * index + 1];
  }

  public @Nullable String get(String name) {
    for (int i = 0; i < entries.length; i += 2) {
      if (entries[i].equals(name)) {
        return entries[i + 1];
      }
    }
    return null;
  }

  /** Returns a value, or the empty string if the attribute is missing. */
  public String text(String name) {
    String value = get(name);
    return value == null ? "" : value;
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  /** Returns a copy with one attribute set, or with null removed. */
  public AttributeList with(String name, @Nullable String value) {
    String[] changed = new String[entries.length + (has(name) ? -2 : 0) + (value == null ? 0 : 2)];
    int length = 0;
    for (int i = 0; i < size(); i++) {
      if (!name(i).equals(name)) {
        changed[length++] = name(i);
        changed[length++] = value(i);
      }
    }
    if (value != null) {
      changed[length++] = name;
      changed[length] = value;
    }
    return new AttributeList(changed);
  }

  /** Counts the attributes that have the same value in the other list. */
  int countShared(AttributeList other) {
    int count = 0;
    for (int i = 0; i < size(); i++) {
      count += value(i).equals(other.get(name(i))) ? 1 : 0;
    }
    return count;
  }

  boolean isSameAs(AttributeList other) {
    return size() == other.size() && countShared(other) == size();
  }

  int hash() {
    int hash = 0;
    for (int i = 0; i < size(); i++) {
      hash += VNode.mix(name(i).hashCode(), value(i).hashCode());
    }
    return hash;
  }
}
