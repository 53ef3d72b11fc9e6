/** @fileoverview Reads a form. Whether a name holds a list depends on the form, not on the user. */

import * as controls from "./controls.js";
import { RelayExports } from "./java.js";
import { matches } from "./nodes.js";

/** Of radio buttons or submit buttons with one name, only one is ever sent. */
const ONE_OF_MANY = "[type=radio],[role=radio],[type=submit],[type=image],[type=button],[type=reset]";

/**
 * Puts the drawn values in place of those that the user could only choose, or not change at all.
 * @param {!Array<*>} values those of one name
 * @param {!Array<!Element>} named the controls of that name
 * @param {?Element} button the one that submits the form
 */
function useDrawnValues(values, named, button) {
  let next = 0;
  for (const control of named) {
    const isLeftOut = controls.isTickable(control)
      ? !control.checked
      : matches(control, `button,${ONE_OF_MANY}`) && control != button;
    // These have no value to look for, and another field's empty text must not pass for it.
    if (matches(control, "[type=file],input[type=submit]:not([value])")) {
      if (control == button) next++;
      continue;
    }
    const sources = matches(control, "select") ? control.selectedOptions : [control];
    for (const source of isLeftOut ? [] : sources) {
      const drawn = RelayExports.drawnValue(source);
      if (!matches(source, ":disabled") && !matches(control, ":disabled")) {
        const index = values.indexOf(source.value, next);
        if (index < 0) continue;
        values[index] = drawn ?? source.value;
        next = index + 1;
      } else if (
        drawn != null &&
        matches(source, "[type=hidden],[readonly]") &&
        !RelayExports.isDrawnDisabled(source)
      ) {
        // It may be what names the record.
        values.splice(next++, 0, drawn);
      }
    }
  }
}

/**
 * @param {!Element} form
 * @param {boolean} drawn whether to list those that a view drew, or the others
 * @return {!Array<string>|undefined} the names of its hidden fields
 */
export function hiddenFieldNames(form, drawn) {
  const names = controls
    .of(form)
    .filter((each) => each.type == "hidden" && each.name)
    .filter((each) => (drawn ? RelayExports.drawnValue(each) != null : !RelayExports.isDrawn(each)))
    .map(controls.nameOf);
  return names.length ? names : undefined;
}

/**
 * @param {!Element} form
 * @param {?Element} button the one that submits it
 * @param {boolean} withPasswords
 * @param {?function(!File): !Object} addFile gives what stands for a file; without it, files are left out
 * @param {boolean} asDrawn whether it is for a view
 * @return {!Object}
 */
export function readForm(form, button, withPasswords, addFile, asDrawn) {
  // Every name is entered in the page's order.
  const fields = new Map();
  const fieldOf = (name) => fields.get(name) ?? fields.set(name, { values: [], named: [] }).get(name);
  for (const control of controls.of(form)) {
    const name = controls.nameOf(control);
    if (!name) continue;
    const field = fieldOf(name);
    const isField = controls.isNative(control) || controls.isCustom(control);
    if (isField || control == button) field.named.push(control);
    if (!withPasswords && RelayExports.isPassword(control)) {
      field.isWithheld = true;
    } else if (isField && !matches(control, ONE_OF_MANY)) {
      field.isList ||= field.isSeen || matches(control, ":not([type=email])[multiple]");
      field.isSeen = true;
    }
  }
  for (const [name, value] of new FormData(form, button)) {
    const { values, isWithheld } = fieldOf(name);
    if (isWithheld) continue;
    if (typeof value == "string") values.push(value);
    // An input with no file chosen gives a nameless one.
    else if (addFile && value.name) values.push(addFile(value));
  }

  const filled = [...fields].flatMap(([name, { values, named, isList, isWithheld }]) => {
    if (asDrawn && !isWithheld) useDrawnValues(values, named, button);
    return isList || values.length > 1 ? [[name, values]] : values.map((value) => [name, value]);
  });
  return inOrder(filled);
}

/**
 * A plain object would put names such as "2" first. JSON follows the order of a proxy's keys.
 * @param {!Array<!Array<*>>} entries
 * @return {!Object}
 */
export function inOrder(entries) {
  return new Proxy(Object.fromEntries(entries), { ownKeys: () => entries.map(([name]) => name) });
}
