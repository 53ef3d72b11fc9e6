package dombridge.browser.view;

import static dombridge.browser.dom.Nodes.safe;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.NodeMap;
import dombridge.browser.dom.Nodes;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/**
 * Which record each form was for before a redraw, as told by its hidden fields. At another address,
 * a form with other hidden fields is another record's, and must not keep the first one's text.
 */
final class RecordForms {
  /** By control, since one with an id is kept even if its form is replaced. */
  private final NodeMap<JSString> records = NodeMap.create();

  RecordForms() {
    JSArray<Node> forms = forms();
    for (int i = 0; i < forms.getLength(); i++) {
      JSString record = Controls.hiddenFieldsOf(forms.get(i));
      JSArray<HTMLElement> controls = Controls.of(forms.get(i));
      for (int j = 0; j < controls.getLength(); j++) {
        records.set(controls.get(j), record);
      }
    }
  }

  /** Resets the forms that are for another record now. */
  void resetOthers() {
    JSArray<Node> forms = forms();
    for (int i = 0; i < forms.getLength(); i++) {
      if (isForAnotherRecord(forms.get(i))) {
        safe(forms.get(i)).reset();
      }
    }
  }

  private boolean isForAnotherRecord(Node form) {
    JSString record = Controls.hiddenFieldsOf(form);
    JSArray<HTMLElement> controls = Controls.of(form);
    for (int i = 0; i < controls.getLength(); i++) {
      JSString earlier = records.get(controls.get(i));
      if (earlier != null && earlier != record) {
        return true;
      }
    }
    return false;
  }

  private static JSArray<Node> forms() {
    return Nodes.findAll(HTMLDocument.current(), "form");
  }
}
