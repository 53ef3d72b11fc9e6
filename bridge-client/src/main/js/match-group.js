/**
 * @fileoverview Pairs the old and the new elements that share a key, such as the boxes in a list's
 * rows. As in a patience diff, a feature that is unique on both sides makes a pair, and the rest
 * are paired by their place between those.
 */

import { isEditable, isNative } from "./controls.js";
import { attribute, closest, isCustomElement, isElement, safe } from "./nodes.js";

/** A row has its data and its label on or near it, so a search ends at the row or this soon. */
const MAX_LEVELS = 4;

const rowOf = (element) => closest(element, "li,tr");

/**
 * Returns the first text that `read` finds, on the way up from an element to its row.
 * @param {!Element} start
 * @param {function(!Element): string} read
 * @return {string}
 */
function nearest(start, read) {
  const row = rowOf(start);
  let holder = start;
  for (let level = 0; level < MAX_LEVELS && isElement(holder); level++) {
    const text = read(holder);
    if (text || holder == row) return text;
    holder = safe(holder).parentNode;
  }
  return "";
}

/** @param {!Element} element @return {!Array<!Array<string>>} its data, without ours */
const dataOf = (element) =>
  Object.entries(safe(element).dataset ?? {}).filter(([name]) => !name.startsWith("dombridge"));

// The features. Each gives an element's as text, which is empty if it has none.

const allData = (element) => nearest(element, (holder) => dataOf(holder).join());

const firstData = (element) => nearest(element, (holder) => dataOf(holder).slice(0, 1).join());

const value = (element) => attribute(element, "value");

/** A custom control's value is its label in that it tells one box of a group from another. */
const label = (element) =>
  isCustomElement(safe(element))
    ? value(element)
    : ["placeholder", "aria-label", "href", "src"].map((name) => attribute(element, name)).join("");

/** The texts are cached, because many elements may share one parent. */
const rowText = (element, cache) =>
  nearest(rowOf(element) ?? element, (holder) => {
    if (!cache.has(holder)) cache.set(holder, isNative(holder) ? "" : safe(holder).textContent.trim());
    return cache.get(holder);
  });

/**
 * Maps each text to the one element that has it as this feature, or to null if several do.
 * @param {!Array<!Element>} elements
 * @param {function(!Element, !Map<!Element, string>): string} feature
 * @return {!Map<string, ?Element>}
 */
function unique(elements, feature) {
  const found = new Map();
  const cache = new Map();
  for (const element of elements) {
    const text = feature(element, cache);
    if (text) found.set(text, found.has(text) ? null : element);
  }
  return found;
}

/**
 * @param {!Array<!Element>} old
 * @param {!Array<!Element>} wanted
 * @param {?Element} focused
 * @param {function(!Element, !Element)} pair pairs an old and a new one, unless either is taken
 * @param {function(!Element): ?Element} newOf returns an old one's partner
 */
export function matchGroup(old, wanted, focused, pair, newOf) {
  if (!old.length || !wanted.length) return;
  if (old.length == 1 && wanted.length == 1) return pair(old[0], wanted[0]);

  const strongestFirst = [allData, firstData, label, rowText];
  // While the count stays, a value that turns up elsewhere is more likely an edit than a move.
  if (old.length != wanted.length) strongestFirst.push(value);
  const distinct = new Set();
  for (const feature of strongestFirst) {
    const wantedByText = unique(wanted, feature);
    for (const [text, one] of unique(old, feature)) {
      const other = wantedByText.get(text);
      if (one && other) pair(one, other);
      else if (one && feature == allData && old.length > 1) distinct.add(one);
    }
  }

  const following = new Map(wanted.map((each, i) => [each, wanted[i + 1]]));
  let next = wanted[0];
  for (const one of old) {
    // One whose data set it apart, and is gone, has left; unless the user is typing in it.
    const hasLeft = distinct.has(one) && !(one == focused && isEditable(one));
    if (!hasLeft && next) pair(one, next);
    if (newOf(one)) next = following.get(newOf(one));
  }
}
