/**
 * @fileoverview What a page shows in development mode. bridge.js loads this when its hub says so,
 * and no other hub serves it. Whatever it shows is set as text.
 */
(() => {
  "use strict";

  const MAX_ENTRIES = 20;
  const CHECK_PAUSE_MILLIS = 300;
  // The other codes are a listener's own, come with their exception, or have a notice that says why.
  const REFUSALS = /^(FORBIDDEN|BAD_NAME|TOO_LARGE|RATE_LIMITED|OVERLOADED|NO_LISTENER|TIMEOUT)$/;
  const STYLE = `
    section { position: fixed; inset: auto 1rem 1rem auto; z-index: 2147483647; box-sizing: border-box;
      width: min(46rem, 100vw - 2rem); max-height: 60vh; margin: 0; padding: 0; overflow: auto;
      border: 1px solid #565b66; border-radius: 10px; background: #1d2026; color: #f0f1f3; color-scheme: dark;
      box-shadow: 0 8px 30px #0007; font: 14px/1.45 system-ui, sans-serif; text-align: left; direction: ltr }
    header { position: sticky; top: 0; display: flex; align-items: center; justify-content: space-between;
      gap: 16px; padding: 8px 14px; background: #2b2f38; font-weight: 600 }
    button { padding: 4px 12px; border: 1px solid #8a909c; border-radius: 6px; background: none;
      color: inherit; font: inherit; cursor: pointer }
    article { padding: 10px 14px; border-top: 1px solid #3a3f4a; overflow-wrap: anywhere }
    b { margin-right: 8px; color: #ffd479 }
    .Exception b, .Refused b { color: #ff9d94 }
    pre { margin: 8px 0 0; font: 12px/1.5 ui-monospace, monospace; white-space: pre-wrap; word-break: break-all }
    summary { margin-top: 6px; color: #b9bfca; cursor: pointer }`;

  /** @type {{connection: !Object, notices: !Array<!Object>}} */
  const bridge = document.currentScript.dombridge;
  const entries = new Map();
  const dismissedWarnings = new Set();

  /** @type {function(string, ...(string|!Node)): !Element} */
  function element(tag, ...children) {
    const made = document.createElement(tag);
    made.append(...children);
    return made;
  }

  const host = element("dombridge-development");
  const list = element("div");
  const dismiss = element("button", "Dismiss");
  const panel = element("section", element("header", "DOMBridge development mode", dismiss), list);
  const root = host.attachShadow({ mode: "open" });
  // A content security policy allows this, but no style element.
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(":host { all: initial !important; display: contents !important }" + STYLE);
  root.adoptedStyleSheets = [sheet];
  root.append(panel);
  panel.popover = "manual";
  panel.ariaLabel = "Development mode";
  list.role = "log";

  /** Puts the panel on top: inside a modal dialog, since nothing else can be clicked then. */
  function place() {
    const parent = [...document.querySelectorAll("dialog:modal")].pop() ?? document.documentElement;
    if (!entries.size) {
      host.remove();
    } else if (host.parentNode != parent) {
      parent.append(host);
      panel.showPopover?.();
    }
  }

  /**
   * @param {string} label
   * @param {string} message
   * @param {?string=} trace
   */
  function show(label, message, trace) {
    const key = message + (trace ?? "");
    if (entries.has(key) || dismissedWarnings.has(key)) return;
    const entry = element("article", element("b", label), message);
    entry.className = label;
    if (trace) {
      const [own, libraries] = trace.split(/\n\nIn libraries:\n(?![^]*\n\nIn libraries:\n)/);
      entry.append(element("pre", own));
      if (libraries) {
        entry.append(element("details", element("summary", "In libraries"), element("pre", libraries)));
      }
    }
    entries.set(key, entry);
    list.prepend(entry);
    if (entries.size > MAX_ENTRIES) {
      entries.delete(entries.keys().next().value);
      list.lastChild.remove();
    }
    place();
    panel.scrollTop = 0;
  }

  function clear() {
    entries.clear();
    list.replaceChildren();
    place();
  }

  let checkTimer;
  let checkedMarkup;

  /** A view's module checks its drawings. Any other page has to send its markup. */
  function checkSoon() {
    if (document.querySelector("meta[name=dombridge-view]")) return;
    checkTimer ??= setTimeout(() => {
      checkTimer = null;
      const markup = document.documentElement.outerHTML;
      if (document.readyState == "loading") checkSoon();
      else if (markup != checkedMarkup) check((checkedMarkup = markup));
    }, CHECK_PAUSE_MILLIS);
  }

  /** @param {string} markup */
  function check(markup) {
    // A page that is too large for a message goes unchecked.
    bridge.connection
      .request("dombridge:check-page", { path: location.pathname, markup })
      .catch(() => {});
  }

  /** Only the source shows what the browser has repaired. No request is made for it. */
  async function checkSource() {
    if (document.querySelector("meta[name=dombridge-view]")) return;
    try {
      const cached = await fetch(location.href, { cache: "only-if-cached", mode: "same-origin" });
      if (cached.ok) check(await cached.text());
    } catch {
      // The server has forbidden the browser to keep it.
    }
  }

  /** @param {{first: boolean, problems: !Array<{message: string, trace: ?string}>}} notice */
  function receive({ first, problems }) {
    if (first) {
      // The program may have been corrected and started again.
      clear();
      checkedMarkup = null;
      checkSoon();
      checkSource();
    }
    problems.forEach(({ message, trace }) => show(trace ? "Exception" : "Warning", message, trace));
  }

  dismiss.addEventListener("click", () => {
    entries.forEach((entry, key) => entry.className == "Warning" && dismissedWarnings.add(key));
    clear();
  });
  // A marked dialog around the panel must not take these for its own.
  for (const type of ["click", "keydown", "keypress"]) {
    host.addEventListener(type, (event) => event.stopPropagation());
  }
  document.addEventListener("dombridge:updated", () => {
    place();
    checkSoon();
  });
  addEventListener("close", place, true);
  addEventListener("focusin", place, true);
  EventHub.on("dombridge:error", (source, type, { code, message, data }) => {
    if (!REFUSALS.test(code)) return;
    const advice = data?.undrawn
      ? " A view takes events only from what render() has drawn, with the values that it drew."
      : code == "FORBIDDEN"
        ? " A guard, a listener or the hub's rules for events refused it."
        : "";
    show("Refused", `The event of "${type}" failed with ${code}: ${message}${advice}`);
  });

  bridge.notices.forEach(receive);
  bridge.notices = { push: receive };
})();
