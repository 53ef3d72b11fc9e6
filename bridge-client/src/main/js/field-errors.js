/** @fileoverview The messages at a form's fields, from a BAD_DATA answer until the next success. */

import * as controls from "./controls.js";
import { isKey, isType, listenInWindow } from "./dom-events.js";
import { EditExports } from "./java.js";
import {
  attribute,
  closest,
  findAll,
  focusedNear,
  isRendered,
  isWithin,
  matches,
  safe,
} from "./nodes.js";
import { isPassword } from "./passwords.js";

/**
 * What UserAction.java and PendingEvent.java say of an action, under the same names.
 * @typedef {{element: !Element, control: ?Element, sequence: number, isActivation: boolean,
 *     isOlderThanEditOf: function(!Element): boolean}} Action
 */

/**
 * One form's messages by field name, with the element and sequence of the action that they answer.
 * The fields in `bubbles` have no element for their message, and so use the browser's bubble.
 * @typedef {{form: !Element, messages: !Map<string, string>, bubbles: !Set<!Element>,
 *     source: ?Element, sequence: number}} FormErrors
 */

const MESSAGE = "data-dombridge-message";

/** @type {!Map<!Element, !FormErrors>} The forms that have had an answer, while in the page. */
const forms = new Map();

/** @param {!Element} form @return {!FormErrors} */
function errorsOf(form) {
  if (!forms.has(form)) {
    forms.set(form, { form, messages: new Map(), bubbles: new Set(), source: null, sequence: 0 });
  }
  return forms.get(form);
}

/** @param {!Element} form @return {!Array<!Element>} the elements that are there for messages */
const holdersIn = (form) => findAll(form, `[${MESSAGE}]`);

/** @param {!Map<string, string>} messages @return {string} */
const join = (messages) => [...messages.values()].join(" ");

/** @param {!Object} error @return {!Map<string, string>} empty unless it is BAD_DATA */
function messagesIn({ code, data, message }) {
  const { fields, field } = Object(code == "BAD_DATA" && data);
  const entries = fields ? Object.entries(fields) : field ? [[field, message]] : [];
  return new Map(entries.map((entry) => entry.map(String)));
}

/** @param {!FormErrors} errors @param {!Map<string, string>} earlier what the form shows now */
function render({ form, messages }, earlier) {
  for (const holder of holdersIn(form)) {
    const name = attribute(holder, MESSAGE);
    const text = messages.get(name) ?? "";
    if ((messages.has(name) || earlier.has(name)) && text != holder.textContent) {
      holder.textContent = text;
    }
  }
  for (const control of controls.of(form)) {
    const name = controls.nameOf(control);
    if (messages.has(name)) control.setAttribute("aria-invalid", "true");
    else if (earlier.has(name)) control.removeAttribute("aria-invalid");
  }
}

/**
 * Only at the focused field, since a bubble takes the focus.
 * @param {!FormErrors} errors
 * @param {?Node} focused
 */
function showBubble({ bubbles }, focused) {
  if (bubbles.has(focused)) focused.reportValidity();
}

/**
 * Makes fields valid again, or else the browser would refuse to submit.
 * @param {!FormErrors} errors
 * @param {!Element=} only a field, to leave those of other names alone
 */
function liftBubbles({ bubbles }, only) {
  for (const field of bubbles) {
    if (!only || controls.nameOf(only) == controls.nameOf(field)) {
      field.setCustomValidity("");
      bubbles.delete(field);
    }
  }
}

/** @param {!FormErrors} errors @param {!Map<string, string>} messages */
function replace(errors, messages) {
  const earlier = errors.messages;
  errors.messages = messages;
  liftBubbles(errors);
  render(errors, earlier);
}

/**
 * Counts the fields as untouched again.
 * @param {!Element} form
 * @param {!Action=} submit to leave out those that were edited since
 */
function untouch(form, submit) {
  for (const control of controls.of(form)) {
    if (!submit?.isOlderThanEditOf(control)) EditExports.untouch(control);
  }
}

/**
 * Chooses the messages of fields that the user has touched, or that show one already.
 * @param {!FormErrors} errors
 * @param {!Action} action
 * @param {!Map<string, string>} reported
 * @return {!Map<string, string>}
 */
function whileEditing({ form, messages }, action, reported) {
  const chosen = new Map([...reported].filter(([name]) => messages.has(name)));
  for (const control of controls.of(form)) {
    const name = controls.nameOf(control);
    const isEdited = control == action.control;
    let message;
    if (isPassword(control) || (!isEdited && matches(control, "[type=file]"))) {
      // It was not sent, so the answer knows nothing about it.
      if (!isEdited) message = messages.get(name);
    } else if (EditExports.isTouched(control)) {
      message = reported.get(name);
    }
    if (message != null) chosen.set(name, message);
    else if (isEdited) chosen.delete(name);
  }
  return chosen;
}

/**
 * Sets up bubbles, and focuses the first bad field.
 * @param {!FormErrors} errors
 * @param {!Action} action
 * @return {!Map<string, string>} the messages that have no place
 */
function point(errors, action) {
  const { form, messages, bubbles } = errors;
  const unplaced = new Map(messages);
  for (const holder of holdersIn(form)) unplaced.delete(attribute(holder, MESSAGE));
  // Taking the focus from someone who has gone on typing would send their keys astray.
  let takesFocus = action.isActivation && !action.isOlderThanEditOf(form);
  for (const control of controls.of(form)) {
    const name = controls.nameOf(control);
    if (!messages.has(name) || !isRendered(control) || matches(control, ":disabled")) continue;
    if (takesFocus) control.focus();
    takesFocus = false;
    if (control.willValidate && control.setCustomValidity && unplaced.delete(name)) {
      control.setCustomValidity(messages.get(name));
      bubbles.add(control);
    }
  }
  showBubble(errors, focusedNear(form));
  return unplaced;
}

/**
 * Shows an error's messages at their fields.
 * @param {!Action} action
 * @param {!Object} error
 * @return {string} what is left for a notice to say
 */
export function showFieldErrors(action, error) {
  const form = controls.formOf(action.element);
  const reported = messagesIn(error);
  if (!reported.size) return String(error.message || "");
  if (!form) return join(reported);
  const errors = errorsOf(form);
  if (action.sequence < errors.sequence && !action.isActivation) return "";
  errors.sequence = Math.max(errors.sequence, action.sequence);
  errors.source = action.element;
  replace(errors, action.isActivation ? reported : whileEditing(errors, action, reported));
  const unplaced = point(errors, action);
  return action.isActivation ? join(unplaced) : "";
}

/**
 * Clears the messages of the form that a successful action came from.
 * @param {!Action} action
 */
export function clearFieldErrors(action) {
  const { element, sequence } = action;
  const form = controls.formOf(element);
  if (!form) return;
  const errors = errorsOf(form);
  if ((element == form || element == errors.source) && sequence > errors.sequence) {
    errors.sequence = sequence;
    replace(errors, new Map());
  }
  if (action.isActivation && element == form) untouch(form, action);
}

/** Puts the messages back after an update, whose markup does not have them. */
export function restoreFieldErrors() {
  for (const [form, errors] of forms) {
    if (!safe(form).isConnected) forms.delete(form);
    else if (errors.source) render(errors, errors.messages);
  }
}

/** From now on, keeps messages and bubbles in step with what the user does. */
export function watchFields() {
  listenInWindow("input click keydown focusin reset close", (event) => {
    const control = controls.behind(event);
    const maySubmit =
      isKey(event, "Enter") ||
      (isType(event, "click") && closest(control, "button,[type=submit],[type=image]"));
    for (const [form, errors] of forms) {
      if (maySubmit) {
        liftBubbles(errors);
      } else if (isType(event, "input")) {
        liftBubbles(errors, control);
      } else if (isType(event, "focusin")) {
        showBubble(errors, control);
      } else if (isType(event, "reset close") && isWithin(form, control)) {
        // The form starts afresh, perhaps for another record.
        replace(errors, new Map());
        untouch(form);
      }
    }
  });
}
