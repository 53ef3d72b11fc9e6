/** @fileoverview The address, the session history and the window's scroll position. */

import { closest } from "./nodes.js";

/** @param {!MouseEvent} click @return {?Element} its link, unless it is modified or cancelled */
export function plainLinkOf(click) {
  const isPlain = !(click.ctrlKey || click.metaKey || click.shiftKey || click.altKey);
  const link = click.composedPath().find((each) => each instanceof HTMLAnchorElement);
  return link && isPlain && !click.defaultPrevented ? link : null;
}

/** @param {?Element} link @return {?string} its URL, if that may be shown here with no page load */
export function inPlaceUrlOf(link) {
  return link?.origin == location.origin &&
    !link.matches("[download],:read-write") &&
    /^(_self)?$/i.test(link.target || (document.querySelector("base[target]")?.target ?? "")) &&
    !closest(link, "[data-dombridge-reload]")
    ? link.href
    : null;
}

/** @param {!Object} values to add to the entry's state, unless a script keeps something else there */
function addToState(values) {
  const state = history.state ?? {};
  if (state.constructor == Object) {
    history.replaceState({ ...state, dombridge: { ...state.dombridge, ...values } }, "");
  }
}

/**
 * @param {boolean} keep whether the entry keeps a key that has to be made
 * @return {number} what tells the current entry from the others
 */
export function entryKey(keep) {
  const key = history.state?.dombridge?.key ?? Math.random();
  if (keep && key != history.state?.dombridge?.key) addToState({ key });
  return key;
}

/** @return {number} the entry's place among this page's, from 1; or 0 if it has none yet */
export const entryIndex = () => history.state?.dombridge?.index ?? 0;

/** @param {number} index */
export const saveEntryIndex = (index) => addToState({ index });

/** @return {{left: number, top: number}} */
export const position = () => ({ left: scrollX, top: scrollY });

/** @param {?Object} position */
export const savePosition = (position) => addToState({ position });

/** @return {?Object} */
export const savedPosition = () => history.state?.dombridge?.position ?? null;

/** @param {!Object} position */
export const scrollToPosition = (position) => scrollTo({ ...position, behavior: "instant" });

/** Scrolls to the top, and then as the browser does to a fragment, which also sets :target. */
export function scrollToFragment() {
  const { state } = history;
  scrollToPosition({ left: 0, top: 0 });
  if (location.hash) {
    location.replace(location.href);
    history.replaceState(state, "");
  }
}

/** @param {string|!URL} url */
export const replaceAddress = (url) => history.replaceState(history.state, "", url);

/** @param {string} query */
export function replaceQuery(query) {
  const url = new URL(location);
  url.search = query;
  replaceAddress(url);
}

/**
 * After a reload, the entries that this page added would belong to the loaded one, so Back would
 * only change its address. Coming from another query makes it a navigation.
 */
export function loadAsNewDocument() {
  const { href, search } = location;
  replaceQuery(search ? "" : "_");
  location.replace(href);
}
