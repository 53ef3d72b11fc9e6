/** @fileoverview EventHub.DOMBridge: checks arguments, and brings each to one form for Java. */

import { check, checkOptions, checkString } from "./check.js";
import { CORE, EventEmitter } from "./emitter.js";
import { BridgeExports } from "./java.js";

/** @param {string|!Array<string>} strings @param {string} separator @return {string} */
const join = (strings, separator) => [strings].flat().map(checkString).join(separator);

/** @param {string|!Array<string>} selectors @return {string} one selector list */
function selectorList(selectors) {
  const list = join(selectors, ",");
  try {
    document.createDocumentFragment().querySelector(list);
  } catch {
    check(false, "a selector", list);
  }
  return list;
}

/**
 * Adds a filter that feeds the emitter, and gives the emitter its `destroy`.
 * @param {!EventEmitter} emitter
 * @param {!Object=} options
 * @return {!Object} the Java filter
 */
function addFilter(emitter, options) {
  const { elementTypes, eventTypes, inSelector } = checkOptions(options, [
    "elementTypes",
    "eventTypes",
    "inSelector",
  ]);
  const filter = BridgeExports.addFilter(
    emitter[CORE],
    join(elementTypes ?? "", " "),
    join(eventTypes ?? "", " "),
    inSelector == null || inSelector === "" ? null : selectorList(inSelector),
  );
  emitter.destroy = () => BridgeExports.removeFilter(filter);
  return filter;
}

/**
 * Gives EventHub its DOMBridge, and has it fire dom-ready.
 * @param {!EventEmitter} hub
 */
export function installDomBridge(hub) {
  hub[CORE] = BridgeExports.start();
  const events = new EventEmitter();
  const unfiltered = addFilter(events);

  // Any falsy value skips an argument, as it does in DOMEventBridge.
  const describe = (container, targets, eventTypes) => {
    container ||= "body";
    const isNode = container instanceof Node;
    check(isNode || typeof container == "string", "a selector or element", container);
    const selector = isNode ? null : selectorList(container);
    return BridgeExports.describe(
      isNode ? container : document,
      selector,
      selectorList(targets || bridge.defaultTargets),
      join(eventTypes || bridge.defaultEvents, " "),
      JSON.stringify([selector, targets || null, eventTypes || null]),
    );
  };

  /** Makes a method that returns the DOMBridge, for chaining. */
  const chained =
    (action) =>
    (...args) => (action(...args), bridge);

  const bridge = (hub.DOMBridge = {
    defaultTargets: ["a", "input[type='button']", "button"],
    defaultEvents: BridgeExports.defaultEvents().split(" "),
    events,
    bridgeFrom: chained((...args) => BridgeExports.add(describe(...args))),
    removeBridge: chained((...args) => BridgeExports.remove(describe(...args))),
    stopBridging: chained(BridgeExports.stop),
    resumeBridging: chained(() => BridgeExports.resume(unfiltered)),
    registerBridgeEventType: chained((name) => {
      check(/^[^*\s]*[^*\s:]$/.test(checkString(name)), "an event name", name);
      BridgeExports.register(name);
    }),
    filter(options) {
      const emitter = new EventEmitter();
      addFilter(emitter, options);
      return emitter;
    },
  });

  if (document.readyState == "loading") {
    document.addEventListener("DOMContentLoaded", () => BridgeExports.ready(), { once: true });
  } else {
    BridgeExports.ready();
  }
}
