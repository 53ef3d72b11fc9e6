/**
 * @fileoverview The names that the shell may use without importing them.
 * @externs
 */

var Array, JSON, Map, Math, Number, Object, Promise, Reflect, Set, String, Symbol, Int8Array;
var Error, TypeError, URL, Node, addEventListener, console, document, globalThis, undefined, window;

// Shared by the wrappers and the bundle:

/** @type {!Object} EventHub, set by the bundle. */
var exported;

/** @type {string|undefined} The URL of bridge.mjs; undefined in bridge.js. */
var moduleUrl;

/** @type {function(string): *} Node's require. */
var loadModule;
