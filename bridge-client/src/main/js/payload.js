/** @fileoverview Turns data and errors into JSON text for the hub, and back. */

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
  if (data && typeof data == "object") {
    if (session && !Array.isArray(data)) data[SESSION] = session;
    else delete data[SESSION];
  }
  return data;
}

/**
 * @param {*} error whatever a listener threw or gave its callback
 * @return {string}
 */
export function errorToJson(error) {
  const { code, message, data } = Object(error);
  return toJson({
    code: code && typeof code == "string" ? code : "LISTENER_FAILED",
    message: String(message ?? error),
    data,
  });
}

/**
 * @param {{error: (!Object|undefined)}} reply
 * @return {?Error} with the reply's `code`, `message` and `data`
 */
export const errorOf = ({ error }) =>
  error ? Object.assign(new Error(error.message), error) : null;
