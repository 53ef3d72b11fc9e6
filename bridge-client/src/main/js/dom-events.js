/** @fileoverview Questions about DOM events. Where there are several types, spaces separate them. */

import { safe } from "./nodes.js";

/** @param {!Event} event @return {!Node} where it began, as far as the listener's root may know */
export const origin = (event) => event.composedPath()[0] || event.target;

/** @param {!Event} event @param {string} types @return {boolean} */
export const isType = (event, types) => types.split(" ").includes(event.type);

/** @param {!Event} event @param {string} key @return {boolean} */
export const isKey = (event, key) => event.key === key;

/** @param {!Event} event @return {boolean} */
export const isPrevented = (event) => event.defaultPrevented;

/**
 * Adds a listener. The DOM ignores one that is there already.
 * @param {!EventTarget} target
 * @param {string} type
 * @param {function(!Event)} listener
 * @param {boolean} capture
 */
export function listen(target, type, listener, capture) {
  safe(target).addEventListener(type, listener, capture);
}

/**
 * Captures events before any element's own listener.
 * @param {string} types
 * @param {function(!Event)} listener
 */
export function listenInWindow(types, listener) {
  for (const type of types.split(" ")) listen(window, type, listener, true);
}
