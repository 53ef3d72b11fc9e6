/** @fileoverview From an element to a selector and back. In ours, >>> steps into a shadow root. */

import { attribute, findAll, host, matches, safe } from "./nodes.js";

const INTO_SHADOW = " >>> ";

/** @param {!Element} element @return {string} the step to it from its parent */
function position(element) {
  // Through the prototype, as safe would go, but quickly enough for every row of a list.
  const { get } = Object.getOwnPropertyDescriptor(Element.prototype, "previousElementSibling");
  let count = 0;
  for (let each = element; each; each = get.call(each)) count++;
  return `>:nth-child(${count})`;
}

/**
 * Returns a selector for this element alone: its path from the nearest id that is unique.
 * @param {!Element} element
 * @return {string}
 */
export function selectorOf(element) {
  const { parentElement } = safe(element);
  const shadowHost = host(element);
  const id = attribute(element, "id");
  let inRoot = "#" + CSS.escape(id);
  if (!id || findAll(safe(element).getRootNode(), inRoot).length > 1) {
    if (parentElement) return selectorOf(parentElement) + position(element);
    // An element that has left the page must not be taken for one that is still there.
    const top = matches(element, ":root") ? ":root" : ":not(*)";
    inRoot = shadowHost ? ":host" + position(element) : top;
  }
  return shadowHost ? selectorOf(shadowHost) + INTO_SHADOW + inRoot : inRoot;
}

/** @param {string} selector @return {!Array<!Element>} */
export function select(selector) {
  const [first, ...steps] = selector.split(INTO_SHADOW);
  let found = findAll(document, first);
  for (const step of steps) {
    found = found.flatMap((each) => findAll(safe(each).shadowRoot ?? each, step));
  }
  return found;
}
