/** @fileoverview The emitter whose events cross the hub: a face for the shared client. */

import { check, checkFunction, checkOptions, checkString, report } from "./check.js";
import { EventEmitter, callListener, optionalPattern } from "./emitter.js";
import {
  answerSend,
  clientClose,
  clientEmit,
  clientRequest,
  clientState,
  clientSubscribe,
  clientUnsubscribe,
} from "./java.js";
import { dataOf, errorOf, errorToJson, toJson } from "./payload.js";

const READY = "eventHubReady";
const TYPES = ["broadcast", "unicast", "queue", "monitor"];
const ignore = () => {};

/**
 * @param {!Object} answer Java's Answer
 * @return {function(*, *=)} a listener's callback
 */
const callbackFor = (answer) => (error, result) => {
  try {
    answerSend(answer, error ? null : toJson(result), error ? errorToJson(error) : null);
  } catch (unsendable) {
    report(unsendable);
    answerSend(answer, null, errorToJson("The answer is not JSON"));
  }
};

/**
 * Makes a connection; bridge.d.ts describes each method. eventHubReady lives on the plain emitter
 * underneath, and every other listener is a subscription of the client.
 * @param {!Object} client Java's Client, not yet connecting
 * @param {function()} onClose
 * @return {!EventEmitter}
 */
export function createConnection(client, onClose) {
  const hub = new EventEmitter().preserveLast(READY);
  const local = EventEmitter.prototype;
  /** @type {!Set<{pattern: string, listener: !Function, type: string, subscription: !Object}>} */
  const entries = new Set();

  const entriesFor = (pattern) =>
    [...entries].filter((entry) => pattern === null || entry.pattern == pattern);

  const remove = (entry) => {
    if (entries.delete(entry)) clientUnsubscribe(client, entry.subscription);
  };

  const subscriber = (once) => (pattern, listener, options) => {
    if (pattern == READY) return (once ? local.once : local.on).call(hub, pattern, listener);
    const { type = TYPES[0], cb } = checkOptions(options, ["type", "cb"]);
    check(TYPES.includes(type), TYPES.join(" or "), type);
    if (cb) checkFunction(cb);
    const entry = { pattern: checkString(pattern), listener: checkFunction(listener), type };
    const onEvent = (frame, answer) => {
      const callback = callbackFor(answer);
      if (!entries.has(entry)) {
        // A claim's listener hears what was already on its way, since nobody else will.
        if (type != "unicast" && type != "queue") return;
        if (once) return callback({ code: "NO_LISTENER", message: "The listener has gone" });
      }
      if (once) remove(entry);
      const fail = (error) => {
        report(error);
        callback("The listener failed");
      };
      callListener(hub, () => {
        try {
          listener.call(hub, dataOf(frame), callback)?.then?.(null, fail);
        } catch (error) {
          fail(error);
        }
      }, frame.event, []);
    };
    const onLive = (reply) => {
      const error = errorOf(reply);
      if (error) entries.delete(entry);
      else entry.live = true;
      if (cb) callListener(hub, cb, pattern, [error]);
      else if (error && hub.state != "closed") report(error);
    };
    entries.add(entry);
    entry.subscription = clientSubscribe(client, pattern, type, onEvent, onLive);
    return hub;
  };

  const request = (name, data, options, callback) => {
    const { timeout = 1e4, to } = checkOptions(options, ["timeout", "to"]);
    check(timeout >= 1 && timeout < 2 ** 31, "a timeout in ms", timeout);
    clientRequest(client, checkString(name), toJson(data), toJson(to), timeout | 0, (reply) =>
      callListener(hub, callback, name, [errorOf(reply), reply.data]),
    );
  };

  const preserver = (mode) => (name) =>
    hub.emit("eventHub:preserve", { event: checkString(name), mode });

  let wasOpen;
  const watch = (name, action) =>
    clientSubscribe(client, "eventClient:" + name, TYPES[0], (frame) => action(frame.data), ignore);
  watch("state", (state) => {
    if (state == "open" && !wasOpen) {
      wasOpen = true;
      local.emit.call(hub, READY, undefined, ignore);
    }
  });
  watch("done", (name) => {
    for (const entry of entriesFor(name)) {
      if (entry.type == "unicast" && entry.live) entries.delete(entry);
    }
  });
  watch("error", (error) => {
    if (!entriesFor("eventClient:error").length) console.warn(`${error.code}: ${error.message}`);
  });

  Object.defineProperty(hub, "state", { get: () => clientState(client) });
  return Object.assign(hub, {
    on: subscriber(false),
    once: subscriber(true),
    off(pattern, listener) {
      local.off.call(hub, pattern, listener);
      remove(entriesFor(pattern).findLast((entry) => entry.listener == listener));
      return hub;
    },
    removeAllListeners(pattern) {
      entriesFor(optionalPattern(pattern)).forEach(remove);
      return local.removeAllListeners.call(hub, pattern);
    },
    listenerCount: (pattern) =>
      entriesFor(optionalPattern(pattern)).length + local.listenerCount.call(hub, pattern),
    emit(name, data, callback) {
      if (typeof data == "function") request(name, undefined, null, data);
      else if (callback != null) request(name, data, null, checkFunction(callback));
      else clientEmit(client, checkString(name), toJson(data), null);
      return hub;
    },
    request: (name, data, options) =>
      new Promise((resolve, reject) =>
        request(name, data, options, (error, result) => (error ? reject(error) : resolve(result))),
      ),
    preserve: preserver("all"),
    preserveOnce: preserver("once"),
    preserveLast: preserver("last"),
    addEvent(name) {
      checkString(name);
      const bound = {
        on: (...args) => (hub.on(name, ...args), bound),
        emit: (...args) => (hub.emit(name, ...args), bound),
      };
      return bound;
    },
    makeListener(worker) {
      checkFunction(worker);
      return function (data, callback) {
        const succeed = (result) => callback(null, result);
        const fail = (error) => callback(error || "The listener failed");
        let result;
        try {
          result = worker.call(this, data);
        } catch (error) {
          return fail(error);
        }
        return typeof result?.then == "function" ? result.then(succeed, fail) : succeed(result);
      };
    },
    close() {
      onClose();
      clientClose(client);
    },
  });
}
