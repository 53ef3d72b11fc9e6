package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** TeaVM's HTMLElement, with the newer members that it lacks. Get one from {@link Nodes#safe}. */
public abstract class PageElement extends HTMLElement {
  public abstract boolean matches(String selector);

  public abstract Node getRootNode();

  @JSProperty("isConnected")
  public abstract boolean isConnected();

  public abstract void insertAdjacentHTML(String position, String markup);

  public abstract void remove();

  @JSProperty
  public abstract @Nullable Node getFirstElementChild();

  @JSProperty
  public abstract @Nullable Node getNextElementSibling();

  @JSProperty
  public abstract String getOuterHTML();

  public abstract JSArray<JSObject> getClientRects();

  /** For a form. */
  @JSProperty
  public abstract JSObject getElements();

  /** For a form. */
  public abstract void reset();

  /** For a dialog. */
  public abstract void showModal();

  /** For a dialog. */
  public abstract void close();
}
