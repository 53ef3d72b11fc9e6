/**
 * @fileoverview Reads and sets form controls of any kind. A control's state is a list: its text,
 * the values of its selected options, or true if it is ticked.
 */

import { origin } from "./dom-events.js";
import { attribute, closest, host, matches, safe } from "./nodes.js";

export const NATIVE = "input,textarea,select";

/** @param {!Node} node @return {boolean} */
export const isNative = (node) => matches(node, NATIVE);

/** @param {!Node} node @return {boolean} whether it is a form-associated custom element */
export const isCustom = (node) => !!customElements.get(node.localName)?.formAssociated;

/** @param {!Node} node @return {boolean} whether the user types or drags in it */
export const isEditable = (node) => matches(node, ":read-write,[type=range]");

/** @param {!Element} control @return {boolean} */
export const isTickable = (control) => /checkbox|radio/.test(control.type);

/** @param {!Element} control @return {string} */
export const nameOf = (control) => attribute(control, "name");

/** @param {!Element} control @return {string} empty if it has no text */
export const text = (control) => (typeof control.value == "string" ? control.value : "");

/** @param {!Event} event @return {!Node} its origin, or the custom control that draws that */
export function behind(event) {
  let control = origin(event);
  for (let each = control; each; each = host(each)) {
    if (isCustom(each)) control = each;
  }
  return control;
}

/** @param {!Element} element @return {?Element} the form that it is, belongs to or stands in */
export function formOf(element) {
  const owner = safe(element).form;
  return matches(owner, "form") ? owner : closest(element, "form");
}

/** @param {!Element} element @return {?Element} null unless it is a form's submit button */
export const formSubmittedBy = (element) =>
  (/^(submit|image)$/.test(element.type) && element.form) || null;

/** @param {!Element} form @return {!Array<!Element>} its controls, in the page's order */
export const of = (form) => [...safe(form).elements];

/** @param {!Element} form @return {string} their names and values */
export const hiddenFieldsOf = (form) =>
  JSON.stringify(of(form).flatMap((each) => (each.type == "hidden" ? [each.name, each.value] : [])));

/** @param {!Element} control @return {string} what tells it from the same field of another record */
export function identityOf(control) {
  const record = safe(control.parentElement).closest("[id],[data-id],[data-key]");
  const component = safe(control).closest("[data-dombridge-component]");
  return JSON.stringify([
    component && safe(component).dataset.dombridgeComponent,
    control.name,
    control.type,
    isTickable(control) && control.value,
    [control, control.form, record]
      .map(safe)
      .map((each) => each && [each.id, { ...each.dataset, dombridgeError: undefined }]),
  ]);
}

/**
 * Reads a state from the properties of these names.
 * @param {!Element} control
 * @param {string} selected
 * @param {string} checked
 * @param {string} value
 * @return {!Array<*>}
 */
function read(control, selected, checked, value) {
  if (control.options) {
    return Array.from(control.options).flatMap((option) => (option[selected] ? option.value : []));
  }
  if (isTickable(control)) return control[checked] ? [true] : [];
  return [control[value]];
}

/** @param {!Element} control @return {!Array<*>} the state that it shows */
export const shown = (control) => read(control, "selected", "checked", "value");

/** @param {!Element} control @return {!Array<*>} the state that its markup asks for */
export const defaults = (control) =>
  read(control, "defaultSelected", "defaultChecked", "defaultValue");

/** @param {!Array<*>} state @param {!Array<*>} other @return {boolean} */
export const isSame = (state, other) => JSON.stringify(state) == JSON.stringify(other);

/** @param {!Array<*>} state @return {boolean} whether it has no text, choice or tick */
export const isBlank = (state) => !state.join();

/** @param {!Array<*>} state @param {!Array<*>} other @return {!Array<*>} */
export const without = (state, other) => state.filter((each) => !other.includes(each));

/** @param {!Element} control @param {!Array<*>} state @return {boolean} */
export const canShow = (control, state) =>
  control.type != "select-one" || [...control.options].some((option) => option.value == state[0]);

/**
 * With no selected attribute, a drop-down list shows its first option that is enabled.
 * @param {!Element} control
 * @return {boolean}
 */
const showsFirstOption = (control) =>
  control.type == "select-one" &&
  control.size < 2 &&
  !control.querySelector("[selected]") &&
  control.selectedOptions[0] == control.querySelector("option:enabled");

/**
 * A browser fills in or corrects some values, such as that of a range with none.
 * @param {!Element} control
 * @return {boolean}
 */
function showsCorrectedDefault(control) {
  if (!matches(control, "input:is([type=range],[type=color],[type*=time])")) return false;
  const fresh = control.cloneNode();
  fresh.value = control.defaultValue;
  return fresh.value == control.value;
}

/** @param {!Element} control @return {boolean} whether it shows what it would on a fresh page */
export const isDefault = (control) =>
  isSame(shown(control), defaults(control)) ||
  showsFirstOption(control) ||
  showsCorrectedDefault(control);

/**
 * Makes the control show what it would on a fresh page.
 * @param {!Element} control
 */
export function showDefaults(control) {
  if (isDefault(control)) return;
  if (control.options) {
    for (const option of Array.from(control.options)) option.selected = option.defaultSelected;
  } else if (isTickable(control)) {
    control.checked = control.defaultChecked;
  } else {
    control.value = control.defaultValue;
  }
}

/**
 * Sets a control. Boxes and options are picked by their value.
 * @param {!Element} control
 * @param {*} value a state or a single value
 */
export function show(control, value) {
  const list = [].concat(value);
  const texts = list.map(String);
  const { type } = control;
  if (type == "select-multiple") {
    for (const option of Array.from(control.options)) option.selected = texts.includes(option.value);
  } else if (isTickable(control) || (!type && typeof control.checked == "boolean")) {
    control.checked =
      texts.includes(control.value) || list.includes(true) || (type != "radio" && texts == "true");
  } else {
    control.value = list.join();
  }
}
