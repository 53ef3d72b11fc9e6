package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.JSProperty;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.xml.Node;

/** TeaVM's HTMLElement, with the newer members that it lacks. Get one from {@link Nodes#safe}. */
public abstract class PageElement extends HTMLElement {
  public abstract boolean matches(String selector);

  public abstract Node getRootNode();

  @JSProperty("isConnected")
  public abstract boolean isConnected();

  @JSProperty
  public abstract @Nullable Node getPreviousElementSibling();

  @JSProperty
  public abstract JSObject getDataset();

  public abstract void insertAdjacentHTML(String position, String markup);

  public abstract void remove();
}
