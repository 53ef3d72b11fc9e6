/** @fileoverview Opens and closes dialogs so that none is left modal but hidden, and freezes the page. */

import { findAll, isRendered, matches, safe } from "./nodes.js";

export const MODAL = "dialog:modal";

/**
 * Makes a dialog modal, also one that is open already.
 * @param {!Element} dialog
 */
export function showModal(dialog) {
  if (matches(dialog, MODAL)) return;
  safe(dialog).removeAttribute("open");
  safe(dialog).showModal();
}

/** Closes the modal dialogs that an update has hidden, by an attribute or through an ancestor. */
export function closeHiddenModals() {
  for (const dialog of findAll(document, MODAL)) {
    if (!isRendered(dialog)) dialog.close();
  }
}
