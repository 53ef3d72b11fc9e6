/** @fileoverview Builds the data that a listener gets. JSON leaves out whatever is undefined here. */

import * as controls from "./controls.js";
import { isType, origin } from "./dom-events.js";
import { readForm } from "./form-fields.js";
import { RelayExports } from "./java.js";
import { attribute, matches, safe } from "./nodes.js";
import { selectorOf } from "./selectors.js";

/** @param {!Element} element @return {!Object} */
function describe(element) {
  const { dataset, href } = safe(element);
  const data = { ...dataset };
  delete data.dombridgeError;
  const writtenHref = safe(element).getAttribute("href") ?? undefined;
  return {
    url: location.href,
    selector: selectorOf(element),
    id: attribute(element, "id") || undefined,
    name: controls.nameOf(element) || undefined,
    href: writtenHref != null && typeof href == "string" ? href : writtenHref,
    data: Object.keys(data).length ? data : undefined,
  };
}

/** @param {!Object} data @param {!Element} control */
function addValue(data, control) {
  if (matches(control, "select[multiple]")) {
    data.value = [...control.selectedOptions].map((option) => option.value);
  } else if (typeof control.value == "string" && !matches(control, "button:not([value])")) {
    data.value = control.value;
  }
  const isTickable = matches(control, ":not(input),[type=checkbox],[type=radio]");
  if (typeof control.checked == "boolean" && isTickable) data.checked = control.checked;
}

/** @param {!Object} data @param {!Event} event */
function addKeys(data, event) {
  const held = ["alt", "ctrl", "meta", "shift"].filter((key) => event[key + "Key"]);
  data.key = event.key;
  if (held.length) data.modifiers = held;
}

/**
 * @param {!Element} element the marked one
 * @param {?Event} event
 * @param {function(!File): !Object} addFile gets each file that goes with the data
 * @return {!Object}
 */
export function eventData(element, event, addFile) {
  const data = describe(element);
  const isForm = matches(element, "form");
  if (!isForm && !RelayExports.isPassword(element)) addValue(data, element);
  if (event) {
    data.type = event.type;
    if (!RelayExports.isPassword(origin(event))) addKeys(data, event);
    if (isForm && isType(event, "input change")) {
      data.field = controls.nameOf(controls.behind(event)) || undefined;
    }
  }
  const form = isForm ? element : controls.formSubmittedBy(element);
  if (form && event?.type == "submit") {
    data.form = readForm(form, event.submitter, true, addFile);
  } else if (form) {
    const choseFile = event?.type == "change" && matches(origin(event), "[type=file]");
    data.form = readForm(form, isForm ? null : element, false, choseFile ? addFile : null);
  }
  return data;
}

/**
 * Replaces the start of a control's text, wherever the data of this element has it.
 * @param {!Object} data
 * @param {!Element} element
 * @param {!Element} control
 * @param {string} start
 * @param {string} replacement
 */
export function replaceText(data, element, control, start, replacement) {
  const replaced = (value) => {
    if (Array.isArray(value)) return value.map(replaced);
    return value.startsWith?.(start) ? replacement + value.slice(start.length) : value;
  };
  const replaceIn = (object, name) => {
    if (Object.hasOwn(object, name)) object[name] = replaced(object[name]);
  };
  if (element == control) replaceIn(data, "value");
  if (data.form && controls.formOf(control) == controls.formOf(element)) {
    replaceIn(data.form, controls.nameOf(control));
  }
}
