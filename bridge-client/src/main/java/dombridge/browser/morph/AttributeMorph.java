package dombridge.browser.morph;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Attributes;
import dombridge.browser.feedback.StatusAttributes;
import dombridge.events.internal.Tokenizer;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.xml.Node;

/** Changes the attributes in which an old and a new element differ, and no others. */
final class AttributeMorph {
  private AttributeMorph() {}

  static void apply(VNode old, VNode wanted, Node element) {
    List<String> owned = UserAttributes.namesOn(old);
    for (int i = 0; i < old.attributes.size(); i++) {
      String name = old.attributes.name(i);
      if (!wanted.attributes.has(name) && !owned.contains(name)) {
        change(element, name, old.attributes.value(i), wanted);
      }
    }
    for (int i = 0; i < wanted.attributes.size(); i++) {
      String name = wanted.attributes.name(i);
      String before = old.attributes.get(name);
      if (!wanted.attributes.value(i).equals(before) && !owned.contains(name)) {
        change(element, name, before, wanted);
      }
    }
    if (!owned.isEmpty()) {
      UserAttributes.morph(old, wanted, element, owned);
    }
  }

  /** Changes one attribute. A script's own classes and style properties stay. */
  static void change(Node element, String name, @Nullable String before, VNode wanted) {
    String value = wanted.attributes.get(name);
    String shown = safe(element).getAttribute(name);
    if (isSame(shown, value) || StatusAttributes.isStatus(element, name)) {
      return;
    }
    boolean isAltered = shown != null && !shown.equals(before);
    if (isAltered && name.equals("class")) {
      changeClasses(element, before == null ? "" : before, wanted.attributes.text(name));
    } else if (isAltered && name.equals("style")) {
      Attributes.changeStyle(element, before == null ? "" : before, wanted.attributes.text(name));
    } else if (value == null) {
      safe(element).removeAttribute(name);
    } else {
      Attributes.copy(wanted.source, name, element);
    }
  }

  static boolean isSame(@Nullable String one, @Nullable String other) {
    return one == null ? other == null : one.equals(other);
  }

  private static void changeClasses(Node element, String before, String after) {
    List<String> old = Tokenizer.split(before);
    List<String> wanted = Tokenizer.split(after);
    for (String token : old) {
      if (!wanted.contains(token)) {
        safe(element).getClassList().remove(token);
      }
    }
    for (String token : wanted) {
      if (!old.contains(token)) {
        safe(element).getClassList().add(token);
      }
    }
  }
}
