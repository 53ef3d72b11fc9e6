/** @fileoverview Knows the password fields, including those whose type was changed to reveal them. */

import { isCustom } from "./controls.js";
import { isElement, matches, safe } from "./nodes.js";

/** @type {!WeakSet<!Element>} */
const revealed = new WeakSet();
/** @type {!MutationObserver|undefined} */
let observer;

/** @param {!Array<!MutationRecord>} changes */
function note(changes) {
  for (const { oldValue, target } of changes) {
    if (/^password$/i.test(oldValue)) revealed.add(target);
  }
}

/**
 * Watches the document or shadow root that holds this element. Doing so again changes nothing.
 * @param {!Node} node
 */
export function watchPasswords(node) {
  if (!isElement(node)) return;
  observer ??= new MutationObserver(note);
  observer.observe(safe(node).getRootNode(), {
    subtree: true,
    attributeFilter: ["type"],
    attributeOldValue: true,
  });
}

/** @param {!Node} control @return {boolean} */
export function isPassword(control) {
  note(observer.takeRecords());
  // A custom control sends what is typed into the field that it draws.
  const inner = isCustom(control) && control.shadowRoot?.querySelector("input");
  return (
    matches(control, "[type=password],[autocomplete*=password]") ||
    revealed.has(control) ||
    (!!inner && isPassword(inner))
  );
}
