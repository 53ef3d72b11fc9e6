/** @fileoverview Carries what the user entered over to a view that was made again. */

import { isTickable } from "./controls.js";
import { EditExports } from "./java.js";
import { safe } from "./nodes.js";

/** @type {!Array<!Array<*>>} Each is a control, its key and what it showed. */
let drafts = [];
/** @type {!Array<!Element>} */
const unreported = [];

/**
 * @param {!Element} control
 * @return {string} what tells it from the same field of another record
 */
function identify(control) {
  const record = safe(control.parentElement).closest("[id],[data-id],[data-key]");
  return JSON.stringify([
    control.name,
    control.type,
    isTickable(control) && control.value,
    [control, control.form, record]
      .map(safe)
      .map((each) => each && [each.id, { ...each.dataset, dombridgeError: undefined }]),
  ]);
}

/** @return {!Map<string, !Element>} the controls, each under a key that no other has */
function controlsByKey() {
  const controls = new Map();
  for (const control of document.querySelectorAll(
    "textarea,select,input:not([type=hidden],[type=file])",
  )) {
    const hidden = safe(control.form)?.querySelectorAll("[type=hidden]") ?? [];
    let key = identify(control) + Array.from(hidden, (each) => each.value);
    while (controls.has(key)) key += "+";
    controls.set(key, control);
  }
  return controls;
}

/**
 * @param {boolean=} keep whether to keep them for restoreDrafts
 * @return {boolean} whether the user has entered anything
 */
export function noteDrafts(keep) {
  const entered = [...controlsByKey()]
    .map(([key, control]) => [control, key, EditExports.entered(control)])
    .filter((draft) => draft[2]);
  if (keep) drafts.push(...entered);
  return entered.length > 0;
}

/** Puts drafts back. One whose control is gone waits until the view draws that again. */
export function restoreDrafts() {
  const controls = drafts.length && controlsByKey();
  drafts = drafts.filter(([old, key, state]) => {
    const control = old.isConnected && key.startsWith(identify(old)) ? old : controls.get(key);
    if (control && EditExports.enter(control, state)) unreported.push(control);
    return !control;
  });
}

/** Tells the view of each restored control that differs from its markup. */
export function reportDrafts() {
  unreported.splice(0).forEach(EditExports.report);
}
