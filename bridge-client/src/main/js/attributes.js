/**
 * @fileoverview Sets attributes. Some hold the user's own state: whether a details or dialog is
 * open, a text area's size, and a custom control's value. A morph changes those only when the
 * markup's change.
 */

import { isCustom } from "./controls.js";
import { MODAL } from "./dialogs.js";
import { listenInWindow, origin } from "./dom-events.js";
import { EditExports, FeedbackExports } from "./java.js";
import { attribute, findAll, matches, parent, safe } from "./nodes.js";

/** @type {!WeakMap<!Element, !Map<string, ?string>>} What the markup last said of those. */
const lastMarkup = new WeakMap();

/** @param {!Node} element @return {!Array<string>} */
function ownedByUser(element) {
  if (matches(element, "details,dialog")) return ["open"];
  if (matches(element, "textarea")) return ["style"];
  return isCustom(element) ? ["checked", "value"] : [];
}

/**
 * No markup makes a dialog modal, so the open of a modal one is left out.
 * @param {!Element} element
 * @param {!Array<string>} names
 * @return {!Map<string, ?string>}
 */
const read = (element, names) =>
  new Map(matches(element, MODAL) ? [] : names.map((name) => [name, element.getAttribute(name)]));

/** @param {!Node} element */
function note(element) {
  const owned = ownedByUser(element);
  if (owned.length && !lastMarkup.has(element)) lastMarkup.set(element, read(element, owned));
}

/** From now on, notes what the markup said just before the user can first change it. */
export function watchUserAttributes() {
  listenInWindow("pointerdown click keydown", (event) => {
    for (let node = origin(event); node; node = parent(node)) {
      note(node);
      // Opening one of a group of details closes another.
      if (matches(node, "details[name]")) findAll(node.getRootNode(), "details[name]").forEach(note);
    }
  });
}

/**
 * Guesses, where the earlier markup is unknown, whether the user added an attribute.
 * @param {!Element} element
 * @param {string} name
 * @return {boolean}
 */
const isUsers = (element, name) =>
  name == "style"
    ? /^((width|height): [^;]+; ?)+$/.test(attribute(element, name))
    : matches(element, "details:focus-within");

/** @param {!Element} element @param {string} name @param {?string|undefined} value */
function set(element, name, value) {
  if (value == null) {
    // Without the attribute a modal dialog would be hidden, and still block the page.
    if (name == "open" && matches(element, "dialog")) element.close();
    safe(element).removeAttribute(name);
  } else if (name.startsWith("xlink:")) {
    safe(element).setAttributeNS("http://www.w3.org/1999/xlink", name, value);
  } else {
    safe(element).setAttribute(name, value);
  }
}

/**
 * Sets an attribute outright. The next morph treats it like any other.
 * @param {!Element} element
 * @param {string} name
 * @param {?string} value null removes it
 */
export function overrideAttribute(element, name, value) {
  set(element, name, value);
  lastMarkup.get(element)?.set(name, value);
}

/**
 * Makes an element's attributes those of the new markup, touching only those that differ.
 * @param {!Element} element
 * @param {!Element} wanted
 */
export function morphAttributes(element, wanted) {
  const owned = ownedByUser(element);
  const to = safe(element);
  const from = safe(wanted);
  for (const name of to.getAttributeNames().concat(from.getAttributeNames())) {
    const value = from.getAttribute(name);
    if (value === to.getAttribute(name) || owned.includes(name) || FeedbackExports.isStatus(element, name)) continue;
    if (value == null) to.removeAttribute(name);
    // An attribute node carries over a namespace, and a name that setAttribute refuses.
    else to.setAttributeNode(from.getAttributeNode(name).cloneNode());
  }
  if (!owned.length) return;

  const known = lastMarkup.get(element);
  const markup = read(wanted, owned);
  lastMarkup.set(element, markup);
  for (const name of owned) {
    const value = markup.get(name);
    const before = (known ?? read(element, owned)).get(name);
    if (value != before && !(value == null && !known && isUsers(element, name))) {
      EditExports.change(element, null, () => set(element, name, value));
    }
  }
}
