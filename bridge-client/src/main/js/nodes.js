/** @fileoverview Questions about any node of a page, in a way that no field's name can disturb. */

// Looking these up in the window is slow enough to show in a large morph.
const { Element, HTMLFormElement } = globalThis;

/**
 * Returns the node for calling its members. A form's fields hide the form's own properties of the
 * same name, so for a form this is a proxy that goes through the prototypes. Never store or compare
 * the result, or give it to the DOM.
 * @param {!Node} node
 * @return {!Node}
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

/** @param {*} node @return {boolean} */
export const isElement = (node) => node instanceof Element;

/** @param {*} node @return {boolean} */
export const isShadowRoot = (node) => node instanceof ShadowRoot;

/** @param {!Node} node @return {boolean} whether it has a custom element's name, defined or not */
export const isCustomElement = (node) => /-/.test(node.localName);

/** @param {!Element} element @return {boolean} whether it is in the page, and displayed */
export const isRendered = (element) => safe(element).getClientRects().length > 0;

/** @param {*} node @param {string} selector @return {boolean} false for all but elements */
export const matches = (node, selector) => isElement(node) && safe(node).matches(selector);

/** @param {!Node} root @param {string} selector @return {!Array<!Element>} */
export const findAll = (root, selector) => [...safe(root).querySelectorAll(selector)];

/** @param {!Element} element @param {string} name @return {string} empty if it is missing */
export const attribute = (element, name) => safe(element).getAttribute(name) ?? "";

/** @param {!Object} object @param {string} name @return {?Node} null where it is undefined */
export const property = (object, name) => safe(object)[name] || null;

/** @param {!Node} node @return {?Node} the next node that a composed event would visit */
export const parent = (node) =>
  property(node, "assignedSlot") ?? property(node, isShadowRoot(node) ? "host" : "parentNode");

/** @param {!Node} node @return {?Element} the element whose shadow root holds it */
export function host(node) {
  const root = isElement(node) && safe(node).getRootNode();
  return isShadowRoot(root) ? root.host : null;
}

/**
 * Tells whether the node is the ancestor or inside it, through shadow roots and slots too.
 * @param {?Node} node
 * @param {!Node} ancestor
 * @return {boolean}
 */
export function isWithin(node, ancestor) {
  while (node && node != ancestor) node = parent(node);
  return !!node;
}

/**
 * Returns the node or its nearest ancestor that matches, through shadow roots and slots too.
 * @param {?Node} node
 * @param {string} selector
 * @return {?Element}
 */
export function closest(node, selector) {
  while (node && !matches(node, selector)) node = parent(node);
  return node;
}

/** @param {!Node} node @return {?Element} the focus, as seen from its document or shadow root */
export const focusedNear = (node) => property(safe(node).getRootNode(), "activeElement");

/** @return {?Element} the element with the focus, inside any open shadow roots */
export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element;
}

/** @param {!Node} node @param {!Node} other @return {boolean} */
export const precedes = (node, other) =>
  !!(safe(node).compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);

/**
 * Moves a node; where the browser can, with its focus, frames and animations alive.
 * @param {!Node} parent
 * @param {!Node} node
 * @param {?Node} before
 */
export function move(parent, node, before) {
  parent = safe(parent);
  if (parent.moveBefore && parent.isConnected && safe(node).getRootNode({ composed: true }) == document) {
    parent.moveBefore(node, before);
  } else {
    parent.insertBefore(node, before);
  }
}

/** @param {!Node} node */
export function remove(node) {
  try {
    safe(node).remove();
  } catch {
    // Chromium fires blur first, and throws if a listener has moved or removed the node.
    safe(node).remove();
  }
}
