/** @fileoverview Parses markup for a morph, in a document where nothing loads or runs. */

import { findAll } from "./nodes.js";

const MAY_HOLD_NOSCRIPT = "noscript,template";

/**
 * In such a document some browsers also parse what is in a noscript, which must be text.
 * @param {!Element} element
 */
function flatten(element) {
  if (element.content) {
    findAll(element.content, MAY_HOLD_NOSCRIPT).forEach(flatten);
  } else if (element.localName == "noscript" && element.children.length) {
    element.textContent = element.innerHTML;
  }
}

/**
 * Returns a copy of the element with this markup inside, so that rows, options and SVG are read as
 * they would be there.
 * @param {!Element} element
 * @param {string} markup
 * @return {!Element}
 */
export function parseIn(element, markup) {
  const copy = document.createElement("template").content.ownerDocument.importNode(element);
  Reflect.set(Element.prototype, "innerHTML", markup, copy);
  (copy.localName == "noscript" ? [copy] : findAll(copy, MAY_HOLD_NOSCRIPT)).forEach(flatten);
  return copy;
}

/** @param {string} markup a whole document @return {!Element} its html element */
export const parseDocument = (markup) =>
  new DOMParser().parseFromString(markup, "text/html").documentElement;

/** @param {string} text markup with no tags @return {string} what it reads as */
export const decode = (text) => parseIn(document.createElement("div"), text).textContent;
