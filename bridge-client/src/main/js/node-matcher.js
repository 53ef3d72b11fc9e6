/**
 * @fileoverview Decides, before a morph changes anything, which old element each new one is. It
 * covers elements that have an identity or hold state, and their ancestors; a morph matches the
 * rest by tag.
 *
 * Elements are grouped by a key: the id, or else the tag, type, name and value within the nearest
 * element that has an identity. match-group.js tells the members of a group apart.
 */

import { NATIVE, isCustom, isTickable } from "./controls.js";
import { matchGroup } from "./match-group.js";
import { attribute, isCustomElement, isElement, matches, safe } from "./nodes.js";

const KEEP = "[data-dombridge-keep]";

/** These are the scope for the keys of the elements in them. */
const IDENTIFIED = "[id],[name],[data-id],[data-key]," + KEEP;

/** These are replaced rather than reused for another, which would inherit their state. */
const STATEFUL = `${IDENTIFIED},${NATIVE},details,dialog,[contenteditable],script,template`;

/** These must not be mixed up either, since they hold the focus, play or scroll. */
const TRACKED = STATEFUL + ",button,a[href],[tabindex],iframe,audio,video,[data-dombridge-follow]";

const NOT_TEXT =
  "[type=checkbox],[type=radio],[type=file],[type=hidden],[type=submit],[type=button],[type=image]";

/** A field that is known by its name or id may change between text types, as to show a password. */
const KEYED_BY_TYPE = `input:is(:not([id],[name]),${NOT_TEXT})`;

/** @param {!Node} node @return {boolean} whether a morph must leave it as it is */
export const isKept = (node) => matches(node, KEEP);

/** @param {?Node} node @return {boolean} whether it may be matched by its tag alone */
export const isInterchangeable = (node) =>
  isElement(node) && (matches(node, "option") || !(matches(node, STATEFUL) || isCustom(node)));

/** @param {!Element} element @param {string} scope @return {string} */
function keyOf(element, scope) {
  // Filling an empty script would run it, and a template's content is not its children.
  if (matches(element, "script,template")) return element.outerHTML;
  const kind = safe(element).nodeName + (matches(element, KEYED_BY_TYPE) ? element.type : "");
  const id = attribute(element, "id");
  if (id) return kind + "#" + id;
  const names = ["name", "data-id", "data-key"].map((name) => attribute(element, name));
  return [scope, kind, names, isTickable(safe(element)) && attribute(element, "value")].join();
}

/**
 * Visits the tracked elements below a parent.
 * @param {!Element} parent
 * @param {string} scope
 * @param {function(!Element, string)} visit takes each with its key
 */
function collect(parent, scope, visit) {
  for (let child = safe(parent).firstElementChild; child; child = safe(child).nextElementSibling) {
    let inner = scope;
    if ((matches(child, TRACKED) || isCustomElement(child)) && !matches(child, "option")) {
      const key = keyOf(child, scope);
      visit(child, key);
      if (matches(child, IDENTIFIED)) inner = key;
    }
    if (!isKept(child)) collect(child, inner, visit);
  }
}

/**
 * @param {!Element} target
 * @param {!Element} model a copy of the target with the new children
 * @param {?Element} focused
 * @return {!Object} the methods that NodeMatcher.java describes
 */
export function matchNodes(target, model, focused) {
  const oldByNew = new Map();
  const newByOld = new Map();
  const newOf = (old) => newByOld.get(old) ?? null;

  /** Pairs two elements, unless one of them is taken. */
  function pair(old, wanted) {
    const isFree = !newByOld.has(old) && !oldByNew.has(wanted);
    if (isFree) {
      oldByNew.set(wanted, old);
      newByOld.set(old, wanted);
    }
    return isFree;
  }

  function matchAncestors(old) {
    let wanted = newOf(old);
    while (wanted) {
      old = safe(old).parentNode;
      wanted = safe(wanted).parentNode;
      const areAlike =
        isInterchangeable(old) &&
        isInterchangeable(wanted) &&
        safe(old).nodeName == safe(wanted).nodeName;
      if (!areAlike || !pair(old, wanted)) return;
    }
  }

  const groups = new Map();
  const groupOf = (key) => groups.get(key) ?? groups.set(key, { old: [], wanted: [] }).get(key);
  collect(target, "", (element, key) => groupOf(key).old.push(element));
  collect(model, "", (element, key) => groupOf(key).wanted.push(element));
  for (const { old, wanted } of groups.values()) matchGroup(old, wanted, focused, pair, newOf);

  const matched = [...newByOld.keys()];
  const wrappers = new Set();
  pair(target, model);
  // The focus has the first claim on its ancestors, so that it does not have to move.
  matchAncestors(focused);
  for (const old of matched) {
    matchAncestors(old);
    for (let up = newOf(old); up && !wrappers.has(up); up = safe(up).parentNode) wrappers.add(up);
  }

  return {
    oldOf: (wanted) => oldByNew.get(wanted) ?? null,
    newOf,
    wrapsMatch: (wanted) => wrappers.has(wanted),
    matchedOldElements: () => [...newByOld.keys()],
  };
}
