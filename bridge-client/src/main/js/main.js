/**
 * @fileoverview Puts the API together. The build wraps it as a script and as a module. The wrappers
 * declare `exported` for this file to set, `moduleUrl` (in bridge.mjs only), and `loadModule`,
 * which is Node's require.
 */

import { connect, followPage } from "./connect.js";
import { installDomBridge } from "./dom-bridge.js";
import { EventEmitter } from "./emitter.js";
import { RelayExports } from "./java.js";
import { Hub } from "./topics.js";

/** @param {!EventEmitter} hub */
function installInPage(hub) {
  const script = moduleUrl
    ? [...document.scripts].find((each) => each.src == moduleUrl)
    : document.currentScript;
  window.EventHub = hub;
  // An element with the id "Hub" shows on window too, but is no variable of the page's.
  if (!Object.hasOwn(window, "Hub")) window.Hub = Hub;
  installDomBridge(hub);
  followPage(script, moduleUrl || script?.src);
  RelayExports.install(script ?? null);
  if (script?.hasAttribute("data-bridge")) connect();
}

const inPage = !!globalThis.document;
if (inPage && window.EventHub?.DOMBridge) {
  console.warn("bridge.js is loaded already");
  exported = window.EventHub;
} else {
  exported = Object.assign(new EventEmitter(), { Hub, connect, getClientHub: connect });
  if (inPage) installInPage(exported);
}
