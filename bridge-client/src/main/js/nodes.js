/** @fileoverview Access to nodes that no field's name can disturb; Nodes.java says how to use it. */

/**
 * @param {!Node} node
 * @return {!Node} the node; or for a form, a proxy that goes through the prototypes
 */
export const safe = (node) =>
  node instanceof HTMLFormElement
    ? new Proxy(HTMLFormElement.prototype, {
        get(prototype, name) {
          const member = Reflect.get(prototype, name, node);
          return typeof member == "function" ? member.bind(node) : member;
        },
        set: (prototype, name, value) => Reflect.set(prototype, name, value, node),
      })
    : node;

/** @return {?Element} the element with the focus, inside any open shadow roots */
export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}
