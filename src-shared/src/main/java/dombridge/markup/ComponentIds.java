package dombridge.markup;

/** How a drawing says which component drew an element. */
public final class ComponentIds {
  /**
   * On a component's root element: its id. If it draws nothing but another component, the root has
   * both ids, the inner one first, separated by a space.
   */
  public static final String ATTRIBUTE = "data-dombridge-component";

  private ComponentIds() {}
}
