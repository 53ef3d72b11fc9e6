/**
 * @fileoverview Answers "why did my click do nothing?". A click that nobody listens for never
 * reaches the hub, so this reads a page's marks and asks the hub about each element type.
 */

import { badge, byId, code, element, fill, plural, time } from "./dom.js";

const MAX_TYPES = 100;
const MARK = "dombridge";

/** These messages say what to change. Others may quote data, so they show only when asked for. */
const REFUSALS = ["FORBIDDEN", "BAD_NAME", "BAD_FRAME", "TOO_LARGE", "RATE_LIMITED", "OVERLOADED"];
const ADVICE = new Map([
  ["LISTENER_FAILED", ["Listener failed", "It threw; the cause is in its module's log."]],
  ["LISTENER_LOST", ["Listener lost", "Its module went away before answering."]],
  ["TIMEOUT", ["No answer", "No listener answered in time."]],
  ["BAD_DATA", ["Data did not fit", "The listener expects other fields or types."]],
  ["RESTARTING", ["Restarting", "Its hub or its view was being replaced."]],
  ["NO_LISTENER", ["Nobody heard", "No listener took it; check the name."]],
]);

const revealed = new Set();
let types = [];
let latest;

/** @return {!Array<string>} the element types to ask the hub about */
export const checkedTypes = () => types;

/** @param {boolean} hasSite whether the hub has a front page to check at once */
export function startDiagnosis(hasSite) {
  byId("check").addEventListener("submit", (event) => {
    event.preventDefault();
    check(byId("subject").value.trim());
  });
  byId("findings").addEventListener("click", ({ target }) => {
    if (target.dataset.reveals) {
      revealed.add(target.dataset.reveals);
      showDiagnosis(latest);
    }
  });
  if (hasSite) check(new URL(".", location.href).pathname);
}

/** @param {string} subject a page's address, or element types */
async function check(subject) {
  const isPage = /^(\/|https?:)/.test(subject);
  try {
    types = (isPage ? await typesOnPage(subject) : words(subject)).slice(0, MAX_TYPES);
    byId("checked").textContent = isPage
      ? `The page ${subject} is served with ${plural(types.length, "element type")}.`
      : "";
  } catch (error) {
    types = [];
    byId("checked").textContent = `Cannot read ${subject}: ${error.message}`;
  }
}

/** @type {function(?string): !Array<string>} */
const words = (text) => text?.match(/\S+/g) ?? [];

/**
 * @param {string} address
 * @return {!Promise<!Array<string>>}
 */
async function typesOnPage(address) {
  if (new URL(address, location.href).origin != location.origin) {
    throw new Error("it is on another origin, so enter its element types instead.");
  }
  const response = await fetch(address, { cache: "no-cache" });
  if (!response.ok) throw new Error(`it answered HTTP ${response.status}.`);
  // Nothing in a template runs or loads, but a style attribute would still trip our own policy.
  const page = document.createElement("template");
  page.innerHTML = (await response.text()).replace(/\bstyle(?=\s*=)/gi, "data-style");
  const isMark = (word) => word.toLowerCase() == MARK;
  const found = [...page.content.querySelectorAll("[rel], [data-dombridge]")].flatMap((each) => {
    const rel = words(each.getAttribute("rel"));
    const data = each.getAttribute("data-dombridge");
    const marked = rel.some(isMark) || data != null;
    if (!marked || each.closest("[data-dombridge-ignore]")) return [];
    const named = [...(rel.some(isMark) ? rel : []), ...words(data)].filter(
      (word) => !isMark(word),
    );
    return named.length ? named : [MARK];
  });
  return [...new Set(found)];
}

/** @param {!Object} state */
export function showDiagnosis(state) {
  latest = state;
  const unheard = new Set(state.unheard.map(({ subject }) => subject));
  const incidents = [
    ...state.refusedOrigins.map((each) => [each, refusedOrigin]),
    ...state.unheard.map((each) => [each, failure]),
    ...state.failures
      .filter((each) => each.code != "NO_LISTENER" || !unheard.has(each.subject))
      .map((each) => [each, failure]),
  ].sort(([a], [b]) => b.at - a.at);
  const findings = [
    ...conditions(state),
    ...state.warnings.map((message) => finding("warn", "Likely mistake", [message])),
    ...incidents.map(([each, describe]) => describe(each)),
  ];
  fill(
    "findings",
    findings.length
      ? findings
      : [finding("good", "Nothing failed", ["No event was refused, unheard or failed."])],
  );
  const unsentFirst = [...state.elementTypes].sort(
    (a, b) => a.sent.includes("do") - b.sent.includes("do"),
  );
  fill(
    "verdicts",
    unsentFirst.map((each) => verdict(each, state.domPatterns)),
  );
}

/** Yields what stops every click alike. */
function* conditions({ hub, domPatterns }) {
  if (hub.status == "draining") {
    yield finding("warn", "Draining", ["This hub refuses new pages."]);
  }
  if (hub.status == "cut-off") {
    yield finding("bad", "Cut off", ["NATS is out of reach, and so are listeners on other hubs."]);
  }
  if (hub.status == "degraded") {
    yield finding("warn", "Degraded", [hub.nats.problems.join(" ")]);
  }
  if (!hub.connections.pages) {
    yield finding("warn", "No page connected", [
      "Open one, and check that its script tag has ",
      code("data-bridge"),
      ".",
    ]);
  }
  if (!domPatterns.length && !hub.views.length) {
    yield finding("warn", "No DOM listener", [
      "No module listens for DOM events, so pages send none.",
    ]);
  }
}

function finding(tone, title, explanation, incident) {
  const when = incident ? [`${incident.count.toLocaleString()}× `, time(incident.at)] : [];
  return element(
    "li.finding",
    badge(tone, title),
    element("div", ...explanation),
    element("span.quiet", ...when),
  );
}

function refusedOrigin(incident) {
  const advice =
    " may not connect. If it is yours, pass it to --allow-origin; behind a proxy, pass on Host and X-Forwarded-Proto.";
  return finding("bad", "Origin refused", [code(incident.subject), advice], incident);
}

function failure(incident) {
  const name = code(incident.subject);
  if (REFUSALS.includes(incident.code)) {
    return finding("bad", "Refused", [name, ` ${incident.code}: ${incident.message}`], incident);
  }
  const [title, advice] = ADVICE.get(incident.code) ?? [
    "Failed",
    `It ended with ${incident.code}.`,
  ];
  const tone = incident.code == "NO_LISTENER" ? "warn" : "bad";
  return finding(tone, title, [name, ` ${advice} `, message(incident)], incident);
}

function message(incident) {
  const key = incident.code + " " + incident.subject;
  if (!incident.message || revealed.has(key)) return element("span.quiet", incident.message);
  const button = element("button.reveal", "Show message");
  button.dataset.reveals = key;
  return button;
}

const spell = (kinds) =>
  kinds.map((kind) => (kind == "do" ? "clicks and submits" : kind)).join(", ");

function verdict({ type, sent, refused }, domPatterns) {
  if (refused.length) {
    return finding("bad", "Will be refused", [
      code(type),
      ` Pages may not send ${spell(refused)}; check --internal.`,
    ]);
  }
  if (sent.includes("do")) {
    return finding("good", "Has a listener", [code(type), ` Pages send ${spell(sent)}.`]);
  }
  if (sent.length) {
    return finding("warn", "Not for clicks", [code(type), ` Pages send only ${spell(sent)}.`]);
  }
  const others = new Set(
    domPatterns.map((each) => each.split(":").slice(2).join(":")).filter(Boolean),
  );
  const hint = others.size ? ` Modules listen for: ${[...others].slice(0, 20).join(", ")}.` : "";
  return finding("bad", "Never sent", [
    code(type),
    " Nobody listens for this element type, so the page does not send it." + hint,
  ]);
}
