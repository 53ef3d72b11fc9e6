/** @fileoverview Where elements are on the screen, and when they come into view. */

import { isElement, parent, safe } from "./nodes.js";

/** @param {!Element} element @return {!DOMRect} its border box, in the window's coordinates */
export const boxOf = (element) => safe(element).getBoundingClientRect();

/** @param {!Element} element @param {string} property @return {string} its computed value */
export const styleOf = (element, property) => getComputedStyle(element).getPropertyValue(property);

/** @return {!Element} the element whose offsets are the page's */
const pageScroller = () => document.scrollingElement ?? document.documentElement;

/** @param {!Element} element @return {boolean} whether it would scroll if its content were taller */
function mayScroll(element) {
  const { body, documentElement: root } = document;
  // The overflow of the root, or else that of the body, applies to the window.
  const isOwn = element != root && (element != body || styleOf(root, "overflow-y") != "visible");
  return isOwn && /auto|scroll/.test(styleOf(element, "overflow-y"));
}

/** @param {!Element} element @return {boolean} whether it scrolls a part of the page now */
export const isScrollingBox = (element) =>
  mayScroll(element) && safe(element).scrollHeight > safe(element).clientHeight;

/** @param {!Element} element @return {?Element} the next thing around it that may scroll, the page last */
export function scrollerAround(element) {
  if (element == pageScroller()) return null;
  let outer = parent(element);
  while (outer && !(isElement(outer) && mayScroll(outer))) outer = parent(outer);
  return outer ?? pageScroller();
}

/** @param {!Element} scroller @return {!DOMRect} the area in which it shows its content */
export const viewportOf = (scroller) =>
  scroller == pageScroller() ? new DOMRect(0, 0, innerWidth, innerHeight) : boxOf(scroller);

/** @param {!Element} scroller @param {number} top */
export const scrollDown = (scroller, top) => safe(scroller).scrollBy({ top, behavior: "instant" });

/**
 * @param {function(!Element, boolean)} listener hears whether an element is in view
 * @return {!IntersectionObserver}
 */
export const intersectionObserver = (listener) =>
  new IntersectionObserver((entries) => {
    for (const { target, isIntersecting } of entries) listener(target, isIntersecting);
  });

/**
 * Has the observer report on an element after the next layout, and never on an earlier one.
 * @param {!IntersectionObserver} observer
 * @param {!Element} element
 */
export function observeAfresh(observer, element) {
  for (const each of [element, ...observer.takeRecords().map((entry) => entry.target)]) {
    observer.unobserve(each);
    observer.observe(each);
  }
}

/** @param {!IntersectionObserver} observer @param {!Element} element */
export const unobserve = (observer, element) => observer.unobserve(element);
