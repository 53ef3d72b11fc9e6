/** @fileoverview Carries out the keyboard shortcuts in data-dombridge-key. */

import { safe } from "./nodes.js";

/**
 * @param {string} shortcut such as "Alt+K"
 * @param {!KeyboardEvent} event
 * @return {boolean}
 */
function fits(shortcut, event) {
  const held = shortcut.toLowerCase().replace(/ /g, "").split(/\+(?!$)/);
  const key = held.pop();
  const has = (name) => held.includes(name);
  const given = String(event.key).toLowerCase().replace(" ", "space");
  // Where a key gives no ASCII, as with Option on a Mac or a Cyrillic layout, its position counts.
  const byPosition = /[^ -~]|dead/.test(given) || (has("shift") && /\d/.test(key));
  return (
    (key == given || (byPosition && key == event.code.replace(/Key|Digit/, "").toLowerCase())) &&
    event.altKey == has("alt") &&
    // Layouts differ in whether a symbol such as ? needs Shift.
    (event.shiftKey == has("shift") || (event.shiftKey && /^[^a-z]$/.test(key))) &&
    (has("mod")
      ? event.ctrlKey != event.metaKey
      : event.ctrlKey == has("ctrl") && event.metaKey == has("meta"))
  );
}

/** @param {!KeyboardEvent} event */
export function pressShortcut(event) {
  const origin = safe(event.composedPath()[0]);
  const isBare = !event.ctrlKey && !event.altKey && !event.metaKey;
  const usesKey = /^(Enter| )$/.test(event.key) ? "a,button,input,summary," : "";
  if (event.defaultPrevented || event.repeat || event.isComposing) return;
  if (isBare && origin.matches?.(usesKey + ":read-write,select")) return;

  // A modal dialog makes the rest of the page inert.
  const scope = origin.closest?.("dialog:modal") ?? document.querySelector("dialog:modal") ?? document;
  const element = [...scope.querySelectorAll("[data-dombridge-key]")]
    .map(safe)
    .find(
      (each) =>
        fits(each.dataset.dombridgeKey, event) &&
        each.getClientRects().length &&
        !each.matches(":disabled,[aria-disabled=true],[inert],[inert] *"),
    );
  if (element) {
    event.preventDefault();
    if (element.matches("select,[readonly],:read-write,[type=range]")) element.focus();
    else element.click();
  }
}
