/**
 * @fileoverview Events as they pass, from a monitor, which never makes a page send more. On a busy
 * hub it lets go for the rest of each second, so a flood costs neither this tab nor the hub much.
 */

import { badge, byId, code, element, time } from "./dom.js";

const MAX_ROWS = 100;
const MAX_EVENTS_A_SECOND = 200;
const MAX_DATA_LENGTH = 20000;
const DRAW_MILLIS = 250;

let senders = new Map();

/** @param {!Array<{id: string, name: ?string, trusted: boolean}>} clients */
export function nameSenders(clients) {
  // A page may call itself anything, such as the name of a module.
  senders = new Map(clients.filter((each) => each.trusted).map(({ id, name }) => [id, name]));
}

/** @param {!Object} hub a trusted connection */
export function startFeed(hub) {
  let pattern = "**";
  let watched = null;
  let undrawn = [];
  let thisSecond = 0;
  let sampling = false;
  let paused = false;
  let refusal = "";

  function hear(data, callback, about) {
    undrawn.push({ ...about, data, at: Date.now() });
    if (++thisSecond >= MAX_EVENTS_A_SECOND) {
      sampling = true;
      resubscribe();
    }
  }

  function resubscribe() {
    const resting = paused || document.hidden || thisSecond >= MAX_EVENTS_A_SECOND;
    const wanted = resting ? null : pattern;
    if (wanted == watched) return;
    if (watched) hub.off(watched, hear);
    watched = wanted;
    if (wanted)
      hub.on(wanted, hear, { type: "monitor", cb: (error) => (refusal = error?.message) });
  }

  function setPaused(value) {
    paused = value;
    byId("pause").textContent = paused ? "Resume" : "Pause";
    resubscribe();
  }

  function note() {
    if (hub.state != "open") return "Not connected to the hub's WebSocket.";
    if (paused) return "Paused.";
    if (sampling) return "Busy: showing a sample. Watch a narrower pattern to see every event.";
    return refusal || "Select an event to see its data.";
  }

  function draw() {
    const feed = byId("feed");
    if (!paused) {
      feed.prepend(
        ...undrawn
          .slice(-MAX_ROWS)
          .reverse()
          .map((each) => row(each, setPaused)),
      );
      undrawn = [];
    }
    while (feed.children.length > MAX_ROWS) feed.lastChild.remove();
    if (byId("feed-note").textContent != note()) byId("feed-note").textContent = note();
  }

  byId("pause").addEventListener("click", () => setPaused(!paused));
  byId("pattern").addEventListener("change", ({ target }) => {
    pattern = target.value.trim() || "**";
    undrawn = [];
    thisSecond = 0;
    byId("feed").replaceChildren();
    setPaused(false);
  });
  document.addEventListener("visibilitychange", resubscribe);
  setInterval(draw, DRAW_MILLIS);
  setInterval(() => {
    sampling = thisSecond >= MAX_EVENTS_A_SECOND;
    thisSecond = 0;
    resubscribe();
  }, 1000);
  resubscribe();
}

/** The data enters the document only when the row is opened, which pauses so that it stays put. */
function row({ event, data, connection, trusted, user, receivers, at }, setPaused) {
  const sender = senders.get(connection) ?? user ?? (trusted ? connection : "page " + connection);
  const heard = receivers ? badge("good", `heard by ${receivers}`) : badge("warn", "unheard");
  const details = element(
    "details",
    element("summary", time(at), code(event), element("span.quiet", sender), heard),
  );
  details.addEventListener("toggle", () => {
    details.querySelector("pre")?.remove();
    if (!details.open) return;
    setPaused(true);
    details.append(element("pre", asText(data)));
  });
  return element("li", details);
}

/**
 * @param {*} data
 * @return {string} without the session key that bridge.js adds for trusted listeners
 */
export function asText(data) {
  const text =
    JSON.stringify(data, (key, value) => (key == "eventHub:session" ? undefined : value), 2) ??
    "No data";
  return text.length > MAX_DATA_LENGTH ? text.slice(0, MAX_DATA_LENGTH) + "…" : text;
}
