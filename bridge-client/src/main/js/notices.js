/** @fileoverview Shows short messages above the page. They take no clicks, so are never in the way. */

import { safe } from "./nodes.js";

// :where lets any rule of the page win.
const STYLE =
  ":where(dombridge-notices){position:fixed;inset:1rem 1rem auto;width:auto;display:grid;" +
  "gap:.5rem;justify-items:center;border:0;background:none;overflow:visible;" +
  "pointer-events:none;z-index:9999}" +
  ":where(dombridge-notice){max-width:40em;padding:.6em 1em;border-radius:.4em;" +
  "background:#303030;color:#fff;font:1rem/1.4 system-ui;overflow-wrap:anywhere;" +
  "box-shadow:0 2px 8px #0005}" +
  ":where(dombridge-notice[role=alert]){background:#b3261e}";

const BASE_MILLIS = 4000;
const MILLIS_PER_CHARACTER = 50;

/** @type {!Element|undefined} */
let box;

/**
 * Shows a notice, in place of any with the same text.
 * @param {string} text
 * @param {string} role
 * @param {boolean} stays whether it stays until it is removed, or only for the time to read it
 * @return {!Element}
 */
export function showNotice(text, role, stays) {
  if (!box) {
    box = document.createElement("dombridge-notices");
    box.popover = "manual";
    box.ariaLive = "polite";
    // A content security policy allows this, but no style element.
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(STYLE);
    document.adoptedStyleSheets = [sheet, ...document.adoptedStyleSheets];
    addEventListener("close", raiseNotices, true);
  }
  [...box.children].find((each) => each.textContent == text)?.remove();
  const notice = box.appendChild(document.createElement("dombridge-notice"));
  notice.setAttribute("role", role);
  notice.textContent = text;
  raiseNotices();
  if (!stays) setTimeout(removeNotice, BASE_MILLIS + MILLIS_PER_CHARACTER * text.length, notice);
  return notice;
}

/** @param {!Element} notice */
export function removeNotice(notice) {
  notice.remove();
  raiseNotices();
}

/** Puts the notices on top; inside a modal dialog, since screen readers ignore all else then. */
export function raiseNotices() {
  if (!box?.firstChild) return box?.remove();
  const home = safe(document.activeElement)?.closest("dialog:modal") ?? document.body;
  if (home && home.lastChild != box) home.appendChild(box).showPopover?.();
}
