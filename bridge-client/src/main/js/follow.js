/** @fileoverview Keeps each data-dombridge-follow element at its end, unless the user scrolled away. */

import { safe } from "./nodes.js";

/** Zoom makes scroll offsets fractional, so the end is never reached exactly. */
const SLACK_PIXELS = 4;

/** @type {!WeakMap<!Element, number>} Where each was left; Infinity while the user is elsewhere. */
const ends = new WeakMap();

const followers = () => document.querySelectorAll("[data-dombridge-follow]");

/** @param {!Element} element */
function note(element) {
  const { scrollTop, scrollHeight, clientHeight } = safe(element);
  if (ends.has(element)) {
    // It may have grown since it was left at its end, which does not lower the offset.
    const follows =
      scrollHeight - clientHeight - scrollTop < SLACK_PIXELS || scrollTop >= ends.get(element);
    ends.set(element, follows ? scrollTop : Infinity);
  }
}

/** Notes which elements are at their end, before an update changes them. */
export const noteEnds = () => followers().forEach(note);

/** Scrolls those elements to their new end, and any that is seen for the first time. */
export function scrollToEnds() {
  for (const element of followers()) {
    const box = safe(element);
    if (!ends.has(element)) {
      // Scripts, and images that load late, make it grow too.
      const onGrowth = () => (note(element), scrollToEnds());
      new MutationObserver(onGrowth).observe(element, {
        childList: true,
        characterData: true,
        subtree: true,
      });
      box.addEventListener("load", onGrowth, true);
      box.addEventListener("scroll", () => note(element));
    }
    if (ends.get(element) != Infinity) {
      box.scrollTo({ top: box.scrollHeight, behavior: "instant" });
      ends.set(element, box.scrollTop);
    }
  }
}
