/** @fileoverview Turns data and errors into JSON text for the hub, and back. */

import { isPlain } from "./check.js";

const SESSION = "eventHub:session";

/**
 * Leaves the session key out at any depth, so that echoing data never shows it to a page.
 * @param {*} value
 * @return {?string} null for undefined
 */
export function toJson(value) {
  const json = JSON.stringify(value) ?? null;
  return json?.includes(SESSION)
    ? JSON.stringify(JSON.parse(json), (key, inner) => (key == SESSION ? undefined : inner))
    : json;
}

/**
 * Returns an event's data, with the session that the hub vouches for and no other.
 * @param {{data: *, session: (string|undefined)}} frame
 * @return {*}
 */
export function dataOf({ data, session }) {
  if (session && data === undefined) data = {};
  if (data && typeof data == "object") {
    if (session && !Array.isArray(data)) data[SESSION] = session;
    else delete data[SESSION];
  }
  return data;
}

/**
 * Whatever is passed beside the code and the message becomes the error's data.
 * @param {*} error whatever a listener threw or gave its callback
 * @param {*=} result the callback's second argument
 * @return {string}
 */
export function errorToJson(error, result) {
  const { message, data, ...fields } = Object(error);
  const { code } = Object(error);
  const hasCode = code && typeof code == "string";
  if (hasCode) delete fields.code;
  // An Error's other properties are often internals, such as a request with its headers.
  const own = Array.isArray(error) ? error : isPlain(error) && Object.keys(fields)[0] ? fields : undefined;
  const parts = [data, own, result].filter((part) => part !== undefined);
  const merged = parts[1] !== undefined && parts.every(isPlain);
  if (parts[1] !== undefined && !merged) console.warn("Only the first of an error's details is sent");
  return toJson({
    code: hasCode ? code : "LISTENER_FAILED",
    message: String(message ?? (isPlain(error) ? toJson(error) : error)),
    data: merged ? Object.assign({}, ...parts.reverse()) : parts[0],
  });
}

/**
 * @param {{error: (!Object|undefined)}} reply
 * @return {?Error} with the reply's `code`, `message` and `data`
 */
export const errorOf = ({ error }) =>
  error ? Object.assign(new Error(error.message), error) : null;
