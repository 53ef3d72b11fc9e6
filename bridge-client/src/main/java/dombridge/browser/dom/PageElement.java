package dombridge.browser.dom;

import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSProperty;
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
}
