/** @fileoverview Opens WebSockets for the shared client, in a page or in Node. */

import { report } from "./check.js";
import { SocketExports } from "./java.js";
import { toJson } from "./payload.js";

/**
 * Finds a WebSocket class. Node has its own from version 22; before that, `ws` may be installed.
 * @return {!Function}
 */
export function findWebSocket() {
  try {
    return globalThis.WebSocket ?? loadModule("ws");
  } catch (cause) {
    throw new Error("No WebSocket here: npm install ws, or pass the WebSocket option", { cause });
  }
}

/**
 * Makes one attempt to connect.
 * @param {string} url
 * @param {{token: ?string, auth: *, name: ?string, WebSocket: !Function}} options
 * @param {!Object} listener Java's Socket.Listener
 * @return {{send: function(string), close: function()}}
 */
export function openSocket(url, { token, auth, name, WebSocket }, listener) {
  let socket;
  let abandoned;
  Promise.resolve()
    .then(() => (typeof auth == "function" ? auth() : auth))
    .then((credentials) => {
      if (abandoned) return;
      const authJson = toJson(credentials);
      socket = new WebSocket(url);
      socket.onopen = () => SocketExports.socketOpened(listener, token, authJson, name);
      socket.onmessage = (message) => SocketExports.socketReceived(listener, String(message.data));
      socket.onclose = socket.onerror = () => SocketExports.socketClosed(listener);
    })
    .catch((error) => {
      report(error);
      SocketExports.socketClosed(listener);
    });
  return {
    send: (message) => socket.send(message),
    close() {
      abandoned = true;
      socket?.close();
    },
  };
}
