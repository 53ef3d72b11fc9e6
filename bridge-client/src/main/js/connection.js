/** @fileoverview The emitter whose events cross the hub: a wrapper around the shared client. */

import { check, checkFunction, checkOptions, checkString, isPlain, report } from "./check.js";
import { EventEmitter, callListener, optionalPattern } from "./emitter.js";
import { SocketExports } from "./java.js";
import { dataOf, errorOf, errorToJson, toJson } from "./payload.js";

const READY = "eventHubReady";
const FAILED = "The listener failed";
const TYPES = ["broadcast", "unicast", "queue", "monitor"];
const ignore = () => {};
const warn = (error) => console.warn(error.code + ": " + error.message);

/**
 * @param {!Object} answer Java's Answer
 * @return {function(*, *=)} a listener's callback
 */
const callbackFor = (answer) => (error, result, ...more) => {
  if (more.length) console.warn("A callback takes an error and one result; the rest is not sent");
  try {
    SocketExports.answer(answer, error ? null : toJson(result), error ? errorToJson(error, result) : null);
  } catch (unsendable) {
    report(unsendable);
    SocketExports.answer(answer, null, errorToJson(FAILED));
  }
};

/**
 * Runs a listener. If it throws or rejects, the caller learns that it failed but not why.
 * @this {!EventEmitter}
 */
async function runOrFail(listener, data, callback, ...more) {
  try {
    await listener.call(this, data, callback, ...more);
  } catch (error) {
    report(error);
    callback(FAILED);
  }
}

/**
 * Makes a connection; bridge.d.ts describes each method. eventHubReady lives on the plain emitter
 * underneath, and every other listener is a subscription of the client.
 * @param {!Object} client Java's Client, not yet connecting
 * @return {!EventEmitter}
 */
export function createConnection(client) {
  const hub = new EventEmitter().preserveLast(READY);
  const local = EventEmitter.prototype;
  /** @type {!Set<{pattern: string, listener: !Function, type: string, subscription: !Object}>} */
  const entries = new Set();

  const entriesFor = (pattern) =>
    [...entries].filter((entry) => pattern === null || entry.pattern == pattern);

  const remove = (entry) => {
    if (entries.delete(entry)) SocketExports.unsubscribe(client, entry.subscription);
  };

  const subscriber = (once) => (pattern, listener, options) => {
    // An instance of a class with neither option is the listener's `this`, as on other emitters.
    const isContext = Object(options) === options && !isPlain(options) && !options.type && !options.cb;
    const context = isContext ? options : null;
    if (pattern == READY) return (once ? local.once : local.on).call(hub, pattern, listener, context);
    const { type = TYPES[0], cb } = checkOptions(isContext ? null : options, ["type", "cb"]);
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
      const args = [context ? listener.bind(context) : listener, dataOf(frame), callback];
      // Only a trusted connection is told who sent an event.
      if (frame.connection) args.push(frame);
      callListener(hub, runOrFail, frame.event, args);
    };
    const onLive = (reply) => {
      const error = errorOf(reply);
      if (error) entries.delete(entry);
      else entry.live = true;
      if (cb) callListener(hub, cb, pattern, [error]);
      else if (error && error.code != "DISCONNECTED") warn(error);
    };
    entries.add(entry);
    entry.subscription = SocketExports.subscribe(client, pattern, type, onEvent, onLive);
    return hub;
  };

  const request = (name, data, options, callback) => {
    const { timeout = 1e4, to } = checkOptions(options, ["timeout", "to"]);
    check(timeout >= 1 && timeout < 2 ** 31, "a timeout in ms", timeout);
    SocketExports.request(client, checkString(name), toJson(data), toJson(to), timeout | 0, (reply) =>
      callListener(hub, callback, name, [errorOf(reply), dataOf(reply)]),
    );
  };

  const preserver = (mode) => (name) =>
    hub.emit("eventHub:preserve", { event: checkString(name), mode });

  let wasOpen;
  const watch = (name, action) =>
    SocketExports.subscribe(client, "eventClient:" + name, TYPES[0], (frame) => action(frame.data), ignore);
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
    if (!entriesFor("eventClient:error").length) warn(error);
  });

  Object.defineProperty(hub, "state", { get: () => SocketExports.state(client) });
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
      else SocketExports.emit(client, checkString(name), toJson(data), null);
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
      return async function (data, callback, about) {
        try {
          // With no needless await, the answer goes before a close() that follows at once.
          const result = about ? worker.call(this, data, about) : worker.call(this, data);
          callback(null, result?.then ? await result : result);
        } catch (error) {
          callback(error || FAILED);
        }
      };
    },
    close: () => SocketExports.close(client),
  });
}
