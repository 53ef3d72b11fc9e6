/** @fileoverview Sets attributes, of any name and in any namespace. */

import { safe } from "./nodes.js";

/** @param {!Element} element @param {string} name @param {?string} value null removes it */
export function set(element, name, value) {
  if (value == null) {
    safe(element).removeAttribute(name);
  } else if (name.startsWith("xlink:")) {
    safe(element).setAttributeNS("http://www.w3.org/1999/xlink", name, value);
  } else {
    safe(element).setAttribute(name, value);
  }
}

/**
 * An attribute node carries over a namespace, and a name that setAttribute refuses.
 * @param {!Element} from
 * @param {string} name
 * @param {!Element} to
 */
export function copy(from, name, to) {
  safe(to).setAttributeNode(safe(from).getAttributeNode(name).cloneNode());
}

/** @param {string} text @return {!CSSStyleDeclaration} */
function parseStyle(text) {
  const { style } = document.createElement("div");
  style.cssText = text;
  return style;
}

/**
 * Changes an inline style from one text to another, but for the properties on which those agree.
 * It sets the new text and puts the others back, since a shorthand with var() has no parts to set.
 * @param {!Element} element
 * @param {string} before
 * @param {string} after
 */
export function changeStyle(element, before, after) {
  const { style } = safe(element);
  const [old, wanted, shown] = [before, after, style.cssText].map(parseStyle);
  const read = (from, name) => [from.getPropertyValue(name), from.getPropertyPriority(name)];
  const agree = (one, other, name) => read(one, name).join() == read(other, name).join();
  style.cssText = after;
  for (const name of [...old, ...shown]) {
    if (agree(old, wanted, name) && !agree(old, shown, name)) {
      style.setProperty(name, ...read(shown, name));
    }
  }
}
