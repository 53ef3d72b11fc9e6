/** @fileoverview Makes failures visible: to the page's own listeners, and then in a notice. */

import { matches, safe } from "./nodes.js";
import { removeNotice, showNotice } from "./notices.js";
import { markError } from "./status-attributes.js";

const OUTAGE_MILLIS = 3000;

/** These errors' messages are for developers, or say nothing. */
const TECHNICAL =
  /^(LISTENER_FAILED|LISTENER_LOST|NO_LISTENER|TIMEOUT|DISCONNECTED|OVERLOADED|RESTARTING|BAD_NAME)$/;

/** @type {?Element} The script tag, whose attributes are the settings. */
let script = null;
/** @type {?Element} The notice that stands while the connection is down or refused. */
let standing = null;
let outageTimer = 0;
let inOutage = false;
let refused = false;

/** @param {?Element} tag */
export function configureFailures(tag) {
  script = tag;
}

const isQuiet = () => matches(script, "[data-quiet]");

/** @param {string} name @param {string} otherwise @return {string} */
const words = (name, otherwise) => script?.getAttribute("data-text-" + name) || otherwise;

/**
 * Fires dombridge:error.
 * @param {!Element} element
 * @param {string} elementType
 * @param {!Object} error
 * @return {boolean} whether a notice should follow
 */
function announce(element, elementType, error) {
  EventHub.emit("dombridge:error", element, elementType, error);
  // From an element that has left the page, the event would reach nobody.
  const target = safe(element).isConnected ? element : document;
  const options = { bubbles: true, composed: true, cancelable: true, detail: error };
  return safe(target).dispatchEvent(new CustomEvent("dombridge:error", options)) && !isQuiet();
}

/**
 * @param {!Element} element
 * @param {string} elementType
 * @param {!Object} error
 * @param {string} text what a notice should say; empty if the form's fields say it all
 * @param {boolean} deliberate false for a hover or the like, whose loss in an outage is no news
 */
export function actionFailed(element, elementType, error, text, deliberate) {
  const { code } = error;
  markError(element, code);
  const isUndrawn = error.data?.undrawn === true;
  const isTechnical = TECHNICAL.test(code) || isUndrawn;
  // Such as a double click's second half. A form's text would be lost, so that is always news.
  if (isUndrawn && !safe(element).isConnected && !matches(element, "form")) text = "";
  const isNews =
    deliberate || !isTechnical || code == "LISTENER_FAILED" || matches(element, ":root");
  if (announce(element, elementType, error) && isNews && !refused && text) {
    if (isTechnical) text = words("failed", "Something went wrong. Please try again.");
    showNotice(text, "alert", false);
  }
}

/** @param {string} state the connection's */
export function stateChanged(state) {
  clearTimeout(outageTimer);
  refused &&= state == "closed";
  if (standing && !refused) {
    removeNotice(standing);
    standing = null;
  }
  inOutage = state.endsWith("connecting");
  if (inOutage && !isQuiet()) {
    outageTimer = setTimeout(() => {
      standing = showNotice(words("offline", "No connection. Trying again\u2026"), "status", true);
    }, OUTAGE_MILLIS);
  }
}

/** Counts a wait for the page's view as an outage, from when it began. */
export function awaitView() {
  if (!inOutage) stateChanged("reconnecting");
}

/**
 * Goes to the address, unless the page is there already and would reload for ever.
 * @param {string} address
 * @return {boolean} whether it goes
 */
function goTo(address) {
  const url = new URL(address, document.baseURI);
  const isElsewhere = url.origin + url.pathname != location.origin + location.pathname;
  if (isElsewhere) location.assign(url);
  return isElsewhere;
}

/**
 * Reports that the hub will not have this page as it is.
 * @param {!Object} error
 */
export function connectionRefused(error) {
  stateChanged("closed");
  refused = true;
  const login = script?.getAttribute("data-login");
  if (error.code == "UNAUTHORIZED" && login && goTo(login)) return;
  if (announce(document.documentElement, "dombridge", error)) {
    const text = words("refused", "This page is no longer connected. Reload it.");
    standing = showNotice(text, "alert", true);
  }
}
