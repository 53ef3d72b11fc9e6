/** @fileoverview Asks for the secret, which lives only in this closure, and keeps the page fresh. */

import { checkedTypes, showDiagnosis, startDiagnosis } from "./diagnosis.js";
import { badge, byId, fill } from "./dom.js";
import { nameSenders, startFeed } from "./feed.js";
import { showOverview } from "./overview.js";
import { startSender } from "./sender.js";

const POLL_MILLIS = 1000;
const PATIENCE_MILLIS = 10000;
const WRONG_SECRET = "That is not this hub's secret.";

/**
 * @param {string} secret
 * @return {!Promise<!Object>} what Inspector.State holds
 */
async function readState(secret) {
  const query = new URLSearchParams(checkedTypes().map((type) => ["type", type]));
  const response = await fetch("inspect/state?" + query, {
    headers: { Authorization: "Bearer " + encodeURIComponent(secret) },
    signal: AbortSignal.timeout(PATIENCE_MILLIS),
  });
  if (response.status == 401) throw new Error(WRONG_SECRET);
  if (!response.ok) throw new Error(`The hub answered HTTP ${response.status}.`);
  return response.json();
}

/** @param {!Object} state */
function show(state) {
  showOverview(state.hub);
  showDiagnosis(state);
  nameSenders(state.hub.clients);
}

/** @param {string} secret */
async function poll(secret) {
  try {
    if (!document.hidden) show(await readState(secret));
  } catch (error) {
    // The hub came back with another secret, so start over.
    if (error.message == WRONG_SECRET) return location.reload();
    fill("health", [badge("bad", "unreachable")]);
  }
  setTimeout(poll, POLL_MILLIS, secret);
}

byId("login").addEventListener("submit", async (event) => {
  event.preventDefault();
  const form = event.target;
  const secret = byId("secret").value;
  let state;
  try {
    state = await readState(secret);
  } catch (error) {
    byId("login-error").textContent = error.message;
    return;
  }
  if (!form.isConnected) return;
  form.reset();
  form.remove();
  document.querySelector("main").hidden = false;
  const hub = EventHub.connect(new URL(".", location.href), { token: secret, name: "inspector" });
  startFeed(hub);
  startSender(hub);
  startDiagnosis(state.hasSite);
  show(state);
  setTimeout(poll, POLL_MILLIS, secret);
});
