/** @fileoverview Reads a form. Whether a name holds a list depends on the form, not on the user. */

import * as controls from "./controls.js";
import { RelayExports } from "./java.js";
import { matches } from "./nodes.js";

/** Of radio buttons or submit buttons with one name, only one is ever sent. */
const ONE_OF_MANY = "[type=radio],[role=radio],[type=submit],[type=image],[type=button],[type=reset]";

/**
 * @param {!Element} form
 * @param {?Element} button the one that submits it
 * @param {boolean} withPasswords
 * @param {?function(!File): !Object} addFile gives what stands for a file; without it, files are left out
 * @return {!Object}
 */
export function readForm(form, button, withPasswords, addFile) {
  const entries = new FormData(form, button);
  // Every name is entered in the page's order, as null until it has a value.
  const fields = new Map();
  const seen = new Set();
  for (const control of controls.of(form)) {
    const name = controls.nameOf(control);
    if (!fields.has(name)) fields.set(name, null);
    if (!withPasswords && RelayExports.isPassword(control)) {
      entries.delete(name);
    } else if (
      name &&
      (controls.isNative(control) || controls.isCustom(control)) &&
      !matches(control, ONE_OF_MANY)
    ) {
      if (seen.has(name) || matches(control, ":not([type=email])[multiple]")) fields.set(name, []);
      seen.add(name);
    }
  }

  const add = (name, value) =>
    fields.set(name, fields.get(name) == null ? value : [].concat(fields.get(name), value));
  for (const [name, value] of entries) {
    if (typeof value == "string") add(name, value);
    // An input with no file chosen gives a nameless one.
    else if (addFile && value.name) add(name, addFile(value));
  }

  const filled = [...fields].filter(([, value]) => value != null);
  // A plain object would put names such as "2" first. JSON follows the order of a proxy's keys.
  return new Proxy(Object.fromEntries(filled), { ownKeys: () => filled.map(([name]) => name) });
}
