/** @fileoverview Loads the script of development mode, if the hub says that it is in that mode. */

import { SocketExports } from "./java.js";

/**
 * @param {!Object} client
 * @param {!Object} connection
 * @param {string} hubUrl the http(s) address of the hub's /hub
 */
export function awaitDevelopmentMode(client, connection, hubUrl) {
  // The script takes over the notices that have come, and those that follow.
  const shared = { connection, notices: [] };
  let script;
  const onNotice = ({ data }) => {
    shared.notices.push(data);
    if (script) return;
    script = document.createElement("script");
    script.dombridge = shared;
    script.nonce = document.querySelector("script[nonce]")?.nonce ?? "";
    script.src = hubUrl + "/development.js";
    script.onload = script.onerror = () => script.remove();
    document.documentElement.append(script);
  };
  SocketExports.subscribe(client, "eventClient:development", "broadcast", onNotice, () => {});
}
