/** @fileoverview Connects a page to its Java view, and keeps its document and address in step. */

import { noteDrafts, reportDrafts, restoreDrafts } from "./drafts.js";
import { FeedbackExports, RelayExports } from "./java.js";
import { followModals } from "./modals.js";
import { drawDocument, goTo } from "./patches.js";

const FIRST_RETRY_MILLIS = 250;
const LONGEST_RETRY_MILLIS = 4000;

/**
 * @param {!Object} connection the page's first
 * @param {string|undefined} token what the first paint gave, if the page is a view
 * @return {!Object} the methods that PageView.java describes
 */
export function followView(connection, token) {
  let attached, attempt, retry, viewId, markup, drawings;
  let retryMillis = FIRST_RETRY_MILLIS;
  let navigation = 0;
  let search = location.search;
  const address = () => ({ token, query: search.slice(1), navigation });

  function open() {
    if (!token) return;
    clearTimeout(retry);
    attached = attempt = null;
    RelayExports.awaitView();
    if (connection.state != "open" || document.readyState == "loading") return;
    const own = (attempt = connection.request("dombridge:open-view", address()));
    own.then(
      ({ redirect, listens }) => {
        if (own != attempt) return;
        if (!listens) return goTo(redirect);
        attached = true;
        retryMillis = FIRST_RETRY_MILLIS;
        RelayExports.resumeView(listens, reportDrafts);
      },
      (error) => {
        if (own != attempt) return;
        if (!/FORBIDDEN|NOT_FOUND|TOO_LARGE/.test(error.code)) {
          retry = setTimeout(open, retryMillis * (1 + Math.random() / 2));
          retryMillis = Math.min(2 * retryMillis, LONGEST_RETRY_MILLIS);
        } else if (viewId && !noteDrafts()) {
          // The new page says why. A page that never had its view would reload for ever.
          location.reload();
        } else {
          FeedbackExports.connectionRefused(error);
        }
      },
    );
  }

  function draw({ name, after, value: diff }) {
    if (after != 0) {
      // With no name it is the hub's word that the view is gone.
      if (name && name != viewId) return;
      if (!diff || after != drawings) return open();
    }
    if (name != viewId) noteDrafts(true);
    let next = "";
    for (let i = 0; i < diff.length; i++) {
      next += typeof diff[i] == "string" ? diff[i] : markup.substr(diff[i], diff[++i]);
    }
    viewId = name;
    drawings = after + 1;
    drawDocument((markup = next));
    restoreDrafts();
    followModals();
    if (attached) queueMicrotask(reportDrafts);
  }

  function navigated() {
    if (search == location.search) return;
    // A redraw spares the focused field, which would keep the text of the address that was left.
    if (document.activeElement?.matches("input,textarea")) document.activeElement.blur();
    RelayExports.flush();
    search = location.search;
    navigation++;
    if (attached) connection.request("dombridge:view-address", address()).catch(open);
    else open();
  }

  function followLink(event) {
    const link = event.composedPath().find((each) => each instanceof HTMLAnchorElement);
    if (
      attached &&
      link?.matches(":not([download],[target]:not([target=_self]))") &&
      link.origin + link.pathname == location.origin + location.pathname &&
      link.search != location.search &&
      !(event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey)
    ) {
      event.preventDefault();
      history.pushState(null, "", link.href);
      navigated();
    }
  }

  if (token) {
    addEventListener("click", followLink);
    addEventListener("popstate", navigated);
    addEventListener("DOMContentLoaded", open);
  }
  return {
    open,
    reopen: () => !!token && (attached && open(), true),
    // The view would refuse what a password manager or a tooltip's script has added.
    keepDrawn(data) {
      for (const name in data.data) {
        const attribute = "data-" + name.replace(/[A-Z]/g, "-$&");
        if (!markup.toLowerCase().includes(attribute.toLowerCase())) delete data.data[name];
      }
      if (/^[\w-]+$/.test(data.id) && !markup.includes(data.id)) delete data.id;
    },
    apply(patch) {
      if (patch.do == "view") draw(patch);
      else if (patch.navigation == navigation) {
        const url = new URL(location);
        url.search = patch.value;
        search = url.search;
        history.replaceState(history.state, "", url);
      }
    },
  };
}
