/** @fileoverview Reads and restores the caret and scroll offsets, which moving a node can lose. */

import { safe } from "./nodes.js";

/** @param {!Element} element one that has the focus @return {!Object} */
export function caretOf(element) {
  const { selectionStart, selectionEnd, selectionDirection, isContentEditable } = safe(element);
  const { anchorNode, anchorOffset, focusNode, focusOffset } = isContentEditable && getSelection();
  return {
    inField: [selectionStart, selectionEnd, selectionDirection],
    inContent: [anchorNode, anchorOffset, focusNode, focusOffset],
  };
}

/**
 * Sets the caret only where it was lost, because setting it ends an IME composition.
 * @param {!Element} element
 * @param {!Object} caret from caretOf
 * @param {boolean} takesFocus
 */
export function restoreCaret(element, { inField, inContent }, takesFocus) {
  const [anchorNode, anchorOffset] = inContent;
  if (takesFocus) safe(element).focus({ preventScroll: true });
  if (takesFocus && inField[0] != null) {
    element.setSelectionRange(...inField);
  } else if (anchorNode?.isConnected) {
    const selection = getSelection();
    if (selection.anchorNode != anchorNode || selection.anchorOffset != anchorOffset) {
      selection.setBaseAndExtent(...inContent);
    }
  }
}

/** @param {!Element} element @return {?Object} null if it is not scrolled */
export function scrollOf(element) {
  const { scrollLeft: left, scrollTop: top } = safe(element);
  return left || top ? { element, left, top } : null;
}

/** @param {!Object} offset from scrollOf */
export function restoreScroll({ element, left, top }) {
  safe(element).scrollTo({ left, top, behavior: "instant" });
}
