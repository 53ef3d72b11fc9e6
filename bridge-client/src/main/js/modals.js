/** @fileoverview Keeps each dialog with data-dombridge-modal open for as long as it is drawn. */

/** @type {!Map<!Element, ?Element>} Each dialog, with what had the focus before it. */
const openers = new Map();

/** Opens each such dialog once, so that one that the user has closed stays closed. */
export function followModals() {
  const drawn = [...document.querySelectorAll("dialog[data-dombridge-modal]")];
  for (const [dialog, opener] of openers) {
    if (!drawn.includes(dialog)) {
      openers.delete(dialog);
      dialog.close();
      if (document.activeElement == document.body) opener?.focus();
    }
  }
  for (const dialog of drawn) {
    if (!openers.has(dialog)) {
      openers.set(dialog, document.activeElement);
      dialog.open = false;
      dialog.showModal();
    }
  }
}
