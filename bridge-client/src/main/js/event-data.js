/** @fileoverview Builds the data that a listener gets. JSON leaves out whatever is undefined here. */

import * as controls from "./controls.js";
import { isType, origin } from "./dom-events.js";
import { hiddenFieldNames, inOrder, readForm } from "./form-fields.js";
import { RelayExports } from "./java.js";
import { attribute, matches, safe } from "./nodes.js";
import { selectorOf } from "./selectors.js";

/** @param {!Element} element @return {!Object} */
function describe(element) {
  const { dataset, href } = safe(element);
  const data = { ...dataset };
  for (const each of ["Error", "Dragged", "DropTarget", "Copied"]) delete data["dombridge" + each];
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

/** @param {!Object} data @param {!Element} control @param {boolean} asDrawn */
function addValue(data, control, asDrawn) {
  const valueOf = (node) => (asDrawn ? RelayExports.drawnValue(node) : null) ?? node.value;
  if (matches(control, "select")) {
    const chosen = [...control.selectedOptions].map(valueOf);
    data.value = control.multiple ? chosen : (chosen[0] ?? "");
  } else if (typeof control.value == "string") {
    const value = valueOf(control);
    if (value || !matches(control, "button:not([value])")) data.value = value;
  } else if (matches(control, "[value]:not(progress,meter)")) {
    data.value = (asDrawn ? RelayExports.drawnValue(control) : null) ?? attribute(control, "value");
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
 * @param {number} navigation for a view's event, that of the drawing that gives the values; else -1
 * @return {!Object}
 */
export function eventData(element, event, addFile, navigation) {
  const data = describe(element);
  const asDrawn = navigation >= 0;
  const isForm = matches(element, "form");
  if (!isForm && !RelayExports.isPassword(element)) addValue(data, element, asDrawn);
  if (event) {
    data.type = event.type;
    if (!RelayExports.isPassword(origin(event))) addKeys(data, event);
    if (isForm && isType(event, "input change")) {
      data.field = controls.nameOf(controls.behind(event)) || undefined;
    }
  }
  const form = isForm ? element : controls.formSubmittedBy(element);
  if (form && event?.type == "submit") {
    data.form = readForm(form, event.submitter, true, addFile, asDrawn);
  } else if (form) {
    const choseFile = event?.type == "change" && matches(origin(event), "[type=file]");
    data.form = readForm(form, isForm ? null : element, false, choseFile ? addFile : null, asDrawn);
  }
  if (asDrawn) data.navigation = navigation;
  if (asDrawn && form) addHiddenNames(data, form);
  return data;
}

/** @param {!Object} data @param {!Element} form */
function addHiddenNames(data, form) {
  data.added = hiddenFieldNames(form, false);
  data.hidden = hiddenFieldNames(form, true);
}

/**
 * Brings the fields in an event's data up to date. Its files and its button stay as they were.
 * @param {!Object} data
 * @param {!Element} element the marked one
 * @param {?Event} event
 * @param {function(!Element): boolean} isEditedSince such a control's value stays too
 */
export function readAgain(data, element, event, isEditedSince) {
  const asDrawn = "navigation" in data;
  if ("value" in data && controls.isEditable(element) && !isEditedSince(element)) {
    addValue(data, element, asDrawn);
  }
  const form = data.form && controls.formOf(element);
  if (!form) return;
  const pressed = event?.submitter ?? element;
  const stays = (control) => control.type == "file" || isEditedSince(control);
  const kept = new Set(controls.of(form).filter(stays).map(controls.nameOf));
  if (pressed != form) kept.add(controls.nameOf(pressed));
  const button = controls.formSubmittedBy(pressed) == form ? pressed : null;
  const fresh = readForm(form, button, event?.type == "submit", null, asDrawn);
  data.form = inOrder(
    [...new Set([...Object.keys(fresh), ...kept])].flatMap((name) => {
      const source = kept.has(name) ? data.form : fresh;
      return Object.hasOwn(source, name) ? [[name, source[name]]] : [];
    }),
  );
  if (asDrawn) addHiddenNames(data, form);
}

/** @param {!Object} data whose form is to go without its files */
export function removeFiles({ form }) {
  const isText = (value) => typeof value == "string";
  for (const [name, value] of Object.entries(form ?? {})) {
    if (!isText(value)) form[name] = Array.isArray(value) ? value.filter(isText) : undefined;
  }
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
