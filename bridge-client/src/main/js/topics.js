/**
 * @fileoverview Topics and peers; topics.d.ts describes the methods. Java decides what is called
 * when. Values stay on this side, so that promises are native and results and errors keep their
 * identity.
 */

import { check, checkFunction, checkOptions, report } from "./check.js";
import { TopicsExports } from "./java.js";

/** @typedef {{namespace: string, message: string, results: !Array<*>, chain: *}} */
let Publish;

const topics = TopicsExports.create();

/** @type {!Publish|undefined} Set while a subscriber is being called. */
let innermost;

/**
 * @param {string} method
 * @return {!Publish}
 */
function inside(method) {
  if (!innermost) throw new Error(method + "() works only while a subscriber is being called");
  return innermost;
}

/**
 * @param {*} name
 * @return {string}
 */
function checkName(name) {
  check(name && typeof name == "string", "a name", name);
  return name;
}

/**
 * @param {!Array<*>} results
 * @return {!Promise<*>}
 */
function firstOf(results) {
  return Promise.all(results).then((values) => values.find((value) => value !== undefined));
}

/**
 * Hands what a factory returned to its peer.
 * @param {*} peer
 * @param {*} functions
 */
function answer(peer, functions) {
  // A promise, a map or an instance of a class has no entries, and would answer nothing in silence.
  const prototype = Object.getPrototypeOf(functions);
  check(!prototype || !Object.getPrototypeOf(prototype), "a plain object of functions", functions);
  for (const [message, subscriber] of Object.entries(functions)) {
    TopicsExports.answer(peer, checkName(message), checkFunction(subscriber), functions);
  }
}

export const Hub = {
  /**
   * @param {string} namespace
   * @param {string} message
   * @param {!Function} subscriber
   */
  subscribe(namespace, message, subscriber) {
    TopicsExports.subscribe(topics, checkName(namespace), checkName(message), checkFunction(subscriber));
  },

  /**
   * @param {string} namespace
   * @param {string} message
   * @param {!Function} subscriber
   */
  unsubscribe(namespace, message, subscriber) {
    TopicsExports.unsubscribe(topics, checkName(namespace), checkName(message), checkFunction(subscriber));
  },

  /**
   * @param {string} namespace
   * @param {string} message
   * @param {*=} data
   * @return {!Promise<*>}
   */
  publish(namespace, message, data) {
    const results = [];
    const invoke = (subscriber, owner, position, chain) => {
      const outer = innermost;
      innermost = { namespace, message, results, chain };
      try {
        results[position] = subscriber.call(owner, data);
        return true;
      } catch (error) {
        results[position] = Promise.reject(error);
        return false;
      } finally {
        innermost = outer;
      }
    };
    TopicsExports.publish(topics, checkName(namespace), checkName(message), invoke);
    return firstOf(results);
  },

  stopPropagation() {
    TopicsExports.stop(inside("stopPropagation").chain);
  },

  /** @return {!Promise<*>} */
  propagate() {
    const { results, chain } = inside("propagate");
    const rest = firstOf(results.slice(TopicsExports.propagate(chain)));
    // The publish fails with the same error, so a caller that ignores this promise loses nothing.
    rest.catch(() => {});
    return rest;
  },

  /** @return {{namespace: string, message: string}} */
  current() {
    const { namespace, message } = inside("current");
    return { namespace, message };
  },

  /**
   * @param {string} namespace
   * @param {*} config or the factory
   * @param {!Function=} factory
   */
  peer(namespace, config, factory) {
    if (factory === undefined) [config, factory] = [null, config];
    checkFunction(factory);
    const mixins = [checkOptions(config, ["is"]).is ?? []].flat().map(checkName);
    const failures = [];
    let fail = (error) => failures.push(error);
    const refusal = TopicsExports.peer(topics, checkName(namespace), mixins, (peer) => {
      try {
        answer(peer, factory() ?? {});
        return true;
      } catch (error) {
        fail(error);
        return false;
      }
    });
    // If the factory has yet to run, there will be no caller to throw at.
    fail = report;
    if (refusal) throw new Error(refusal);
    if (failures.length) throw failures[0];
  },

  /**
   * @param {string} namespace
   * @param {{request: !Function}} connection
   */
  remote(namespace, connection) {
    check(connection?.request, "a connection", connection);
    TopicsExports.remote(topics, checkName(namespace), (data) =>
      connection.request(innermost.namespace + ":" + innermost.message, data),
    );
  },
};
