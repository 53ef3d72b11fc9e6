package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSProperty;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** TeaVM's HTMLElement, with the newer members that it lacks. Get one from {@link Nodes#safe}. */
public abstract class PageElement extends HTMLElement {
  public abstract Node getRootNode();

  @JSProperty("isConnected")
  public abstract boolean isConnected();

  public abstract void remove();

  /** Unlike {@link Nodes#closest}, this stays in the element's own tree. */
  public abstract @Nullable HTMLElement closest(String selector);

  public abstract boolean contains(Node node);

  public abstract JSArray<JSString> getAttributeNames();

  @JSProperty
  public abstract String getOuterHTML();

  public abstract void insertAdjacentHTML(String position, String markup);

  /** Only a form has this. */
  public abstract void reset();

  /** Only a dialog has this. */
  public abstract void showModal();

  /** Only a dialog has this. */
  public abstract void close();
}
