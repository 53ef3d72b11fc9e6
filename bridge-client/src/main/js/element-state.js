/**
 * @fileoverview What a control or a media element showed before an update. The browser keeps that
 * apart from the markup, so afterwards it has to be brought in line.
 */

import * as controls from "./controls.js";
import { EditExports } from "./java.js";
import { closest, findAll, focusedNear, matches } from "./nodes.js";

const MEDIA = "audio,video";
const HOLDERS = controls.NATIVE + "," + MEDIA;

/** @param {!Node} node @return {boolean} */
export const holdsState = (node) => matches(node, HOLDERS);

/** @param {!Node} node @return {?Element} itself or the nearest ancestor that holds state */
export const closestHolder = (node) => closest(node, HOLDERS);

/** @param {!Element} media @return {!Array<*>} */
const sources = (media) => [
  ...findAll(media, "source").map((source) => source.src),
  media.hasAttribute("src"),
];

/** @param {!Element} control @param {!Array<*>} state @return {boolean} */
const canShow = (control, state) =>
  control.type != "select-one" || [...control.options].some((option) => option.value == state[0]);

/**
 * Tells whether the markup asks for something new, or has withdrawn something that is shown.
 * @param {!Array<*>} before
 * @param {!Array<*>} after
 * @param {!Array<*>} shown
 * @return {boolean}
 */
const differs = (before, after, shown) =>
  after.some((each) => !before.includes(each)) ||
  before.some((each) => shown.includes(each) && !after.includes(each));

/** @param {!Element} media @return {{settle: function()}} */
function saveMedia(media) {
  const before = sources(media);
  return {
    settle() {
      if (!controls.isSame(before, sources(media))) media.load();
    },
  };
}

/** @param {!Element} control @return {{settle: function()}} */
function saveControl(control) {
  const defaults = controls.defaults(control);
  const shown = controls.shown(control);
  // Neither the user nor a script has made it differ from its markup.
  const isPristine = controls.isDefault(control) && !EditExports.isTouched(control);
  return {
    settle() {
      // Changes to a select's options, or to another radio button, can lose the user's choice.
      const keepsChoice =
        EditExports.protects(control) || (!isPristine && matches(control, "select"));
      if (keepsChoice && !controls.isSame(shown, controls.shown(control))) {
        if (canShow(control, shown)) controls.show(control, shown);
        else controls.showDefaults(control);
      }
      const isTyping = control == focusedNear(control) && controls.isEditable(control);
      // What the user entered gives way only where the server changed its mind.
      if (isPristine || (!isTyping && differs(defaults, controls.defaults(control), shown))) {
        EditExports.change(control, null, () => controls.showDefaults(control));
      }
    },
  };
}

/**
 * @param {!Element} element one that holds state
 * @return {{settle: function()}} for calling after the update
 */
export const saveElementState = (element) =>
  matches(element, MEDIA) ? saveMedia(element) : saveControl(element);
