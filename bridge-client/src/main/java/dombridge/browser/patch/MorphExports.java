package dombridge.browser.patch;

import org.teavm.jso.JSExport;
import org.teavm.jso.dom.xml.Node;

/** What patches.js calls. */
public final class MorphExports {
  private MorphExports() {}

  @JSExport
  public static void morph(Node target, Node model, boolean withAttributes) {
    new Morph(target, model).run(withAttributes);
  }

  @JSExport
  public static void forgetGiven(Node element) {
    Morph.forgetGiven(element);
  }
}
