/** @fileoverview The JavaScript wrapper around the shared emitter. */

import { checkFunction, checkString, isPlain, report } from "./check.js";
import { EmitterExports } from "./java.js";

/** The key of the Java object behind an emitter. */
export const CORE = Symbol();

/**
 * Calls a listener with the emitter as `this` and the event's name as `this.event`.
 * @param {!EventEmitter} emitter
 * @param {!Function} listener
 * @param {string} name
 * @param {!Array<*>} args
 */
export function callListener(emitter, listener, name, args) {
  const outer = emitter.event;
  emitter.event = name;
  try {
    // Engines inline a plain call, but not apply.
    if (args.length == 0) listener.call(emitter);
    else if (args.length == 1) listener.call(emitter, args[0]);
    else if (args.length == 2) listener.call(emitter, args[0], args[1]);
    else if (args.length == 3) listener.call(emitter, args[0], args[1], args[2]);
    else listener.apply(emitter, args);
  } catch (error) {
    report(error);
  }
  emitter.event = outer;
}

/** @param {*} pattern @return {?string} null for "every listener" */
export const optionalPattern = (pattern) => (pattern === undefined ? null : checkString(pattern));

// Options of a connection's `on` and of addEventListener, which are easily passed here by mistake.
const OPTION = /^(type|cb|once|signal|capture|passive)$/;

/** @return {!Function} the listener, bound to `context` if that is given and is one */
function withContext(listener, context) {
  if (context == null) return listener;
  const keys = isPlain(context) ? Object.keys(context) : [];
  if (Object(context) === context && !(keys.length && keys.every((key) => OPTION.test(key)))) {
    return listener.bind(context);
  }
  console.warn("This emitter stays in the page and takes no options; see EventHub.connect()");
  return listener;
}

function add(emitter, pattern, once, listener, context) {
  const bound = withContext(checkFunction(listener), context);
  EmitterExports.add(emitter[CORE], checkString(pattern), once, listener, (name, args) =>
    callListener(emitter, bound, name, args),
  );
  return emitter;
}

/** @param {number} mode one of EmitterDispatcher's KEEP_ constants */
function preserve(emitter, name, mode) {
  EmitterExports.preserve(emitter[CORE], checkString(name), mode);
  return emitter;
}

/** bridge.d.ts describes each method. */
export class EventEmitter {
  constructor() {
    this[CORE] = EmitterExports.create();
    /** @type {string|undefined} */
    this.event = undefined;
  }

  on(pattern, listener, context) {
    return add(this, pattern, false, listener, context);
  }

  once(pattern, listener, context) {
    return add(this, pattern, true, listener, context);
  }

  addListener(...args) {
    return this.on(...args);
  }

  off(pattern, listener) {
    EmitterExports.remove(this[CORE], checkString(pattern), checkFunction(listener));
    return this;
  }

  removeListener(pattern, listener) {
    return this.off(pattern, listener);
  }

  removeAllListeners(pattern) {
    EmitterExports.removeAll(this[CORE], optionalPattern(pattern));
    return this;
  }

  listenerCount(pattern) {
    return EmitterExports.count(this[CORE], optionalPattern(pattern));
  }

  emit(name, ...args) {
    EmitterExports.emit(this[CORE], checkString(name), args);
    return this;
  }

  preserve(name) {
    return preserve(this, name, 0);
  }

  preserveOnce(name) {
    return preserve(this, name, 1);
  }

  preserveLast(name) {
    return preserve(this, name, 2);
  }
}
