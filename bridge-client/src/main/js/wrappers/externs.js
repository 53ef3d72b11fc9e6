/**
 * @fileoverview What the wrappers and the bundle share.
 * @externs
 */

/** @type {!Object} EventHub, set by the bundle. */
var exported;

/** @type {string|undefined} The URL of bridge.mjs; undefined in bridge.js. */
var moduleUrl;

/** @type {function(string): *} Node's require. */
var loadModule;
