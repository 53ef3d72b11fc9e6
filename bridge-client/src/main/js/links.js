/** @fileoverview Decides whether and when a click on a link navigates. */

import { origin } from "./dom-events.js";
import { closest, matches } from "./nodes.js";

/** How long a link waits for a connection before it is followed all the same. */
const MAX_DELAY_MILLIS = 2000;

/** @type {?Element} */
let held = null;

/** @param {!Event} event @return {?Element} */
const linkOf = (event) => closest(origin(event), ":any-link");

/** @param {!Event} event @return {boolean} whether it is a modified click on a link, as for a tab */
export const opensElsewhere = (event) =>
  /click|mouse(down|up)/.test(event.type) &&
  !!(event.button || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) &&
  !!linkOf(event);

/** @param {!Element} element the marked one @param {!Event} event */
export function preventIfAsked(element, event) {
  if (
    matches(linkOf(event), "[href='#'],[data-dombridge-prevent]") ||
    matches(element, "[data-dombridge-prevent]")
  ) {
    event.preventDefault();
  }
}

/**
 * If the event would leave the page, and so lose its action, puts that off until `follow`.
 * @param {!Event} event
 * @return {?Element} the link that is held back
 */
export function holdBack(event) {
  const link = linkOf(event);
  const leavesPage =
    link &&
    event.type == "click" &&
    !event.defaultPrevented &&
    !matches(link, "[target=_blank],[download],[href^='#']");
  if (!leavesPage) return null;
  event.preventDefault();
  setTimeout(follow, MAX_DELAY_MILLIS, link);
  return (held = link);
}

/**
 * Follows a link that was held back, unless that is done or the user has clicked another.
 * @param {!Element} link
 */
export function follow(link) {
  if (held != link) return;
  held = null;
  // A copy outside the page has the link's target and referrer policy, but nobody hears it.
  link.cloneNode().dispatchEvent(new MouseEvent("click"));
}
