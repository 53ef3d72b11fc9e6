/** @fileoverview EventHub.connect: one connection for each hub, kept in step with the page's life. */

import { check, checkOptions, checkString } from "./check.js";
import { createConnection } from "./connection.js";
import { clientConnect, clientCreate, clientLeave, relayAttach } from "./java.js";
import { findWebSocket, openSocket } from "./socket.js";

/** @type {!Map<string, {client: !Object, connection: !Object}>} by socket URL and token */
const known = new Map();
let inPage = false;
let hasLeft = false;
let defaultUrl = "http://127.0.0.1:5883";

/**
 * @param {string|!URL} url the hub's address, with or without its /hub
 * @return {!URL}
 */
function socketUrl(url) {
  let parsed;
  try {
    parsed = new URL(url, globalThis.location?.href);
  } catch {
    // Refused below.
  }
  // The query is not quoted, since it may hold the token.
  check(
    (typeof url == "string" || url instanceof URL) && /^(http|ws)s?:$/.test(parsed?.protocol),
    "a hub's URL",
    String(url).split("?")[0],
  );
  parsed.protocol = parsed.protocol.replace("http", "ws");
  parsed.pathname = parsed.pathname.replace(/(\/hub|\/*)$/, "/hub");
  parsed.hash = "";
  return parsed;
}

/**
 * @param {(string|!URL|!Object|null)=} url
 * @param {!Object=} options
 * @return {!Object} the connection
 */
export function connect(url, options) {
  if (url?.constructor == Object && !options) return connect(null, url);
  const given = checkOptions(options, ["token", "auth", "name", "WebSocket"]);
  const address = socketUrl(url ?? defaultUrl);
  const token = given.token ?? address.searchParams.get("token");
  address.searchParams.delete("token");

  const key = `${address} ${token === null ? "" : checkString(token)}`;
  const same = known.get(key) ?? (token === null && findByAddress(key));
  if (same && (hasLeft || same.connection.state != "closed")) return same.connection;
  known.delete(key);

  const settings = {
    token,
    auth: given.auth,
    name: given.name == null ? null : checkString(given.name),
    WebSocket: given.WebSocket ?? findWebSocket(),
  };
  const client = clientCreate((listener) => openSocket(address.href, settings, listener));
  const connection = createConnection(client, () => {
    if (known.get(key)?.client == client) known.delete(key);
  });
  if (inPage) relayAttach(client, !known.size);
  known.set(key, { client, connection });
  clientConnect(client);
  return connection;
}

/** @param {string} prefix a key with no token, which any token's connection can serve */
const findByAddress = (prefix) => [...known].find(([key]) => key.startsWith(prefix))?.[1];

/**
 * Takes the default hub from the script tag, and follows the page's life from now on.
 * @param {?Element} script
 * @param {string|undefined} scriptUrl
 */
export function followPage(script, scriptUrl) {
  inPage = true;
  defaultUrl = script?.dataset.hub || (scriptUrl ? new URL(".", scriptUrl).href : "/");

  const connectAll = () => hasLeft || known.forEach(({ client }) => clientConnect(client));
  addEventListener("online", connectAll);
  addEventListener("visibilitychange", () => document.hidden || connectAll());
  addEventListener("pagehide", () => {
    hasLeft = true;
    known.forEach(({ client }) => clientLeave(client));
  });
  addEventListener("pageshow", (event) => {
    hasLeft = false;
    if (event.persisted) connectAll();
  });
}
