/** @fileoverview Asks an element's question once for an event, however many requests that makes. */

import { attribute } from "./nodes.js";

/** @type {!Event|undefined} */
let asked;
let agreed = false;

/** @param {!Element} element @return {string} */
const questionOf = (element) => attribute(element, "data-dombridge-confirm");

/** @param {!Element} element @return {boolean} */
export const hasQuestion = (element) => !!questionOf(element);

/**
 * Tells whether to go on, and cancels the event if not.
 * @param {!Element} element
 * @param {!Event} event
 * @return {boolean}
 */
export function allows(element, event) {
  if (event != asked) {
    asked = event;
    agreed = !hasQuestion(element) || confirm(questionOf(element));
  }
  if (!agreed) event.preventDefault();
  return agreed;
}
