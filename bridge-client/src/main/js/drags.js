/** @fileoverview What a drag or a paste carries, and where in a list it is. */

import { isElement, parent, property } from "./nodes.js";
import { boxOf, styleOf } from "./viewport.js";

const TOKEN = "application/x-dombridge-drag";

/**
 * Gives a drag some data, without which older Firefox and Safari would not start it.
 * @param {!DragEvent} start
 * @param {string} token
 */
export function setToken({ dataTransfer }, token) {
  dataTransfer?.setData(TOKEN, token);
  // Android needs text. Elsewhere, a field or the address bar would take that.
  if (/Android/.test(navigator.userAgent) && dataTransfer?.getData("text/plain") === "") {
    dataTransfer.setData("text/plain", " ");
  }
}

/** @param {!DragEvent} event @return {boolean} whether it carries what a field would take */
export const hasText = (event) => !!event.dataTransfer?.types.includes("text/plain");

/** @param {!DragEvent} drop @return {string} empty if it has none */
export const tokenOf = (drop) => drop.dataTransfer?.getData(TOKEN) ?? "";

/** @param {!Event} event @return {!Array<!File>} those that were dropped or pasted */
export const filesOf = (event) => [...((event.dataTransfer ?? event.clipboardData)?.files ?? [])];

/** @param {!Element} element @param {string} step @return {?Element} the nearest one in the flow */
function sibling(element, step) {
  const isInFlow = (each) => boxOf(each).width && !/absolute|fixed/.test(styleOf(each, "position"));
  let next = property(element, step);
  while (next && !isInFlow(next)) next = property(next, step);
  return next;
}

/** @param {!Element} element @return {{x: number, y: number}} the way in which its list runs */
function directionAt(element) {
  const previous = sibling(element, "previousElementSibling");
  // The last item of a grid may be alone in its row, so the two before it count as well.
  const boxes = [
    previous && sibling(previous, "previousElementSibling"),
    previous,
    element,
    sibling(element, "nextElementSibling"),
  ]
    .filter(Boolean)
    .map(boxOf);
  const pairs = boxes.slice(1).map((next, index) => [boxes[index], next]);
  const overlap = (one, other, start, end) => one[start] < other[end] - 1 && other[start] < one[end] - 1;
  const beside = pairs.find(([a, b]) => overlap(a, b, "top", "bottom") && !overlap(a, b, "left", "right"));
  if (beside) return { x: beside[1].left - beside[0].left, y: 0 };
  if (pairs.length) return { x: 0, y: pairs[0][1].top - pairs[0][0].top };

  const list = parent(element);
  const flex = isElement(list) && /flex/.test(styleOf(list, "display")) ? styleOf(list, "flex-direction") : "";
  const sign = /reverse/.test(flex) ? -1 : 1;
  return /row/.test(flex) || /inline/.test(styleOf(element, "display"))
    ? { x: styleOf(element, "direction") == "rtl" ? -sign : sign, y: 0 }
    : { x: 0, y: sign };
}

/**
 * @param {!DragEvent} event
 * @param {!Element} element
 * @return {boolean} whether the pointer is on the half that faces the element's next sibling
 */
export function isOnSecondHalf({ clientX, clientY }, element) {
  const { x, y } = directionAt(element);
  const { left, top, width, height } = boxOf(element);
  return x * (clientX - left - width / 2) + y * (clientY - top - height / 2) > 0;
}
