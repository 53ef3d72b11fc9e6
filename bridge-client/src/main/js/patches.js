/** @fileoverview Carries out the list of an eventHub:patch. */

import { overrideAttribute } from "./attributes.js";
import * as controls from "./controls.js";
import { closeHiddenModals, showModal } from "./dialogs.js";
import { closestHolder, saveElementState } from "./element-state.js";
import { noteEnds, scrollToEnds } from "./follow.js";
import { EditExports, FeedbackExports, MorphExports } from "./java.js";
import { parseIn } from "./markup.js";
import { focusedNear, matches, safe } from "./nodes.js";
import { select } from "./selectors.js";

/** @param {...*} words */
const warn = (...words) => console.warn("dombridge:", ...words);

/**
 * An attribute's value is a plain string, so it may well be a user's.
 * @param {string} name
 * @param {string} text
 * @return {boolean}
 */
const runsScript = (name, text) =>
  !!text &&
  /^(on|srcdoc|.*(href|src|action|data)=javascript:)/i.test(
    name + "=" + text.replace(/[\0- ]/g, ""),
  );

/** @param {string} url */
function navigate(url) {
  if (/^https?:/.test(new URL(url, document.baseURI).protocol)) location.assign(url);
  else warn("navigate needs a relative or http(s) URL");
}

/**
 * Resets a form, but for what the user has entered since the event that this answers.
 * @param {!Element} form
 */
function reset(form) {
  const kept = controls.of(form).filter((control) => EditExports.protects(control));
  const owners = kept.map((control) => control.getAttribute("form"));
  // A control that belongs to no form is not reset, and keeps its caret and its files.
  // The id is not the empty string, after which Firefox never gives the control back to its form.
  for (const control of kept) control.setAttribute("form", " ");
  safe(form).reset();
  kept.forEach((control, i) => {
    overrideAttribute(control, "form", owners[i]);
    if (controls.isNative(control)) {
      EditExports.change(control, control.defaultValue || "", () => controls.showDefaults(control));
    }
  });
}

/**
 * @param {!Element} element
 * @param {string} action
 * @param {string} name
 * @param {*} value
 * @param {string} text the value as text
 * @return {boolean} false if the action is unknown or refused
 */
function change(element, action, name, value, text) {
  const target = safe(element);
  // A template's content is not its children, and only innerHTML reaches it.
  const isTemplate = matches(element, "template");
  switch (action) {
    case "text":
      target.textContent = text;
      break;
    case "value":
      EditExports.change(element, text ? null : "", () => controls.show(element, value));
      break;
    case "html":
      if (isTemplate) target.innerHTML = text;
      else MorphExports.morph(element, parseIn(element, text), false);
      break;
    case "append":
      if (isTemplate) target.innerHTML += text;
      // Like innerHTML, this leaves scripts inert.
      else target.insertAdjacentHTML("beforeend", text);
      break;
    case "prepend":
      if (isTemplate) target.innerHTML = text + target.innerHTML;
      else target.insertAdjacentHTML("afterbegin", text);
      break;
    case "remove":
      target.remove();
      break;
    case "attr":
      if (runsScript(name, text)) return false;
      overrideAttribute(element, name, value == null ? null : text);
      break;
    case "class":
      target.classList.toggle(name, !!value);
      break;
    case "focus":
      // Taking the focus from someone who has gone on typing would send their keys astray.
      EditExports.change(focusedNear(element) ?? element, null, () => target.focus());
      break;
    case "reset":
      reset(element);
      break;
    case "showModal":
      showModal(element);
      break;
    case "closeDialog":
      target.close();
      break;
    case "scrollTo":
      target.scrollIntoView({ block: "nearest" });
      break;
    default:
      return false;
  }
  return true;
}

/** @param {!Object} patch @param {!Object=} view */
function applyPatch(patch, view) {
  const action = String(patch.do);
  if (/^(view|address)$/.test(action)) return view.apply(patch);
  if (action == "download") return view.download(patch.value);
  if (/^sign(In|Out)$/.test(action)) return view.changeSession(patch);

  const selector = patch.selector || "";
  const name = patch.name || "";
  const value = patch.value ?? null;
  const text = String(value ?? "");
  EditExports.setUpdating(/^(html|text|remove)$/.test(action));
  if (action == "notice") return FeedbackExports.showNotice(text);
  if (action == "navigate") return navigate(text);

  const elements = select(selector);
  if (!elements.length) warn("nothing matches", selector);
  const changesMarkup = /^(html|text|remove|append|prepend|attr)$/.test(action);
  for (const element of elements) {
    MorphExports.forgetGiven(element);
    // A change to the markup in or of a control may change what it should show.
    const holder = changesMarkup && closestHolder(element);
    const state = holder && saveElementState(holder);
    if (!change(element, action, name, value, text)) {
      warn("cannot do", `${action} ${name} to ${selector}`);
    }
    if (state) state.settle();
  }
}

/**
 * Applies each patch in order. One that cannot be applied warns, and stops no other.
 * @param {!Array<!Object>|!Object} patches
 * @param {!Object=} view the methods that PageView.java describes
 */
export function applyPatches(patches, view) {
  noteEnds();
  for (const patch of [].concat(patches)) {
    try {
      applyPatch(patch, view);
    } catch (error) {
      warn(error);
    }
  }
  EditExports.setUpdating(false);
  closeHiddenModals();
  FeedbackExports.raiseNotices();
  scrollToEnds();
}

/** @param {string} url */
export const goTo = (url) => applyPatches({ do: "navigate", value: url });

/**
 * Morphs the body and the title to those of a whole document.
 * @param {string} markup
 */
export function drawDocument(markup) {
  EditExports.setUpdating(true);
  const root = parseIn(document.documentElement, markup);
  document.title = root.querySelector("title:not(svg *)")?.textContent ?? "";
  MorphExports.morph(document.body, root.lastElementChild, true);
  EditExports.setUpdating(false);
}
