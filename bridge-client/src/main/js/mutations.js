/** @fileoverview Hears of changes to the document. */

import { isElement } from "./nodes.js";

/**
 * @param {string} attributes those that count beside nodes that come and go, separated by spaces
 * @param {function()} listener
 */
export function onChange(attributes, listener) {
  const options = { subtree: true, childList: true, attributeFilter: attributes.split(" ") };
  new MutationObserver(listener).observe(document, options);
}

/** @return {!MutationObserver} one to give to insertedSince within this task */
export function recordInsertions() {
  const recorder = new MutationObserver(() => {});
  recorder.observe(document, { subtree: true, childList: true });
  return recorder;
}

/** @param {!MutationObserver} recorder @return {!Array<!Element>} those that were added or moved */
export function insertedSince(recorder) {
  const records = recorder.takeRecords();
  recorder.disconnect();
  return records.flatMap((record) => [...record.addedNodes]).filter(isElement);
}
