/** @fileoverview Fetches a page, and moves the focus as after a page load. */

import { isRendered, safe } from "./nodes.js";

/**
 * Makes a GET as the browser would for a link. It reads only a document that has the header
 * `required`, and follows no redirect to another site.
 * @param {string} url
 * @param {string} required the name of a header
 * @param {function({url: string, markup: ?string, location: ?string})} done gets where redirects
 *     have led; not called once the fetch is aborted
 * @return {function()} aborts it
 */
export function fetchPage(url, required, done) {
  const control = new AbortController();
  const page = { url, markup: null, location: null };
  const headers = { Accept: "text/html,*/*;q=0.8", "Dombridge-Navigate": "true" };
  const read = async (response) => {
    if (response.redirected) page.url = response.url + new URL(url).hash;
    page.location = response.headers.get("Dombridge-Location");
    if (response.ok && response.headers.has(required)) page.markup = await response.text();
  };
  const finish = () => {
    if (control.signal.aborted) return;
    control.abort();
    done(page);
  };
  fetch(url, { headers, mode: "same-origin", signal: control.signal }).then(read).then(finish, finish);
  return () => control.abort();
}

/** Gives the focus to the page's autofocus element, or else to where its own content begins. */
export function focusContent() {
  const target = ["[autofocus]:not(:disabled)", ":is(main,[role=main]) h1", "main,[role=main]", "h1"]
    .flatMap((selector) => [...document.querySelectorAll(selector)])
    .find(isRendered);
  const element = safe(target ?? document.body);
  if (element.tabIndex < 0 && !element.hasAttribute("tabindex")) {
    element.tabIndex = -1;
    element.addEventListener("blur", () => element.removeAttribute("tabindex"), { once: true });
  }
  element.focus({ preventScroll: true });
}

/** Closes menus and the like, which a click outside them would close too. */
export function closePopovers() {
  for (const each of document.querySelectorAll("[popover]:not([popover=manual i])")) {
    safe(each).togglePopover?.(false);
  }
}
