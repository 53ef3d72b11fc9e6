/** @fileoverview EventHub.connect: one connection for each hub, kept in step with the page's life. */

import { check, checkFunction, checkOptions, checkString } from "./check.js";
import { createConnection } from "./connection.js";
import { awaitDevelopmentMode } from "./development.js";
import { RelayExports, SocketExports } from "./java.js";
import { findWebSocket, socketOpener } from "./socket.js";

/** @type {!Array<{url: string, settings: !Object, client: !Object, connection: !Object}>} */
let known = [];
let hasLeft = false;
let defaultUrl = globalThis.location ? "/" : "http://127.0.0.1:5883";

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
  const { token, auth, name, WebSocket } = checkOptions(options, [
    "token",
    "auth",
    "name",
    "WebSocket",
  ]);
  const address = socketUrl(url ?? defaultUrl);
  url = address.href;

  known = known.filter((each) => hasLeft || each.connection.state != "closed");
  // Asking for another token must not quietly give the old one's rights.
  const same = known.find((each) => each.url == url && (!token || each.settings.token == token));
  if (same) {
    same.settings.auth = auth ?? same.settings.auth;
    if ((name && name != same.settings.name) || (WebSocket && WebSocket != same.settings.WebSocket)) {
      console.warn("This hub is connected already, so the name and WebSocket options are ignored");
    }
    return same.connection;
  }

  const settings = {
    token: token == null ? address.searchParams.get("token") : checkString(token),
    auth,
    name: name == null ? null : checkString(name),
    WebSocket: checkFunction(WebSocket ?? findWebSocket()),
  };
  address.searchParams.delete("token");
  const httpUrl = address.origin.replace("ws", "http") + address.pathname;
  const client = SocketExports.create(socketOpener(address.href, httpUrl, settings));
  const connection = createConnection(client);
  const sessionUrl = httpUrl + "/session";
  // A kicked session's cookie is replaced at once, in case the hub restarts and forgets the kick.
  const renewSession = ({ data }) =>
    data.code == "UNAUTHORIZED" &&
    navigator.sendBeacon(sessionUrl);
  if (globalThis.document && !settings.token) {
    SocketExports.subscribe(client, "eventClient:error", "broadcast", renewSession, () => {});
  }
  // The hub tells only untrusted connections what its listeners want.
  if (globalThis.document && !settings.token && known.every((each) => each.settings.token)) {
    RelayExports.attach(client, httpUrl);
    awaitDevelopmentMode(client, connection, httpUrl);
  }
  known.push({ url, settings, client, connection });
  SocketExports.connect(client);
  return connection;
}

/**
 * Takes the default hub from the script tag, and follows the page's life from now on.
 * @param {?Element} script
 * @param {string|undefined} scriptUrl
 */
export function followPage(script, scriptUrl) {
  defaultUrl = script?.dataset.hub || (/^http/.test(scriptUrl) ? new URL(".", scriptUrl) : "/");

  const connectAll = () => hasLeft || known.forEach(({ client }) => SocketExports.connect(client));
  addEventListener("online", connectAll);
  addEventListener("visibilitychange", () => document.hidden || connectAll(), true);
  addEventListener("pagehide", () => {
    hasLeft = true;
    known.forEach(({ client }) => SocketExports.leave(client));
  });
  addEventListener("pageshow", (event) => {
    hasLeft = false;
    if (event.persisted) connectAll();
  });
}
