/** @fileoverview The form that emits an event or sends a request. */

import { byId } from "./dom.js";
import { asText } from "./feed.js";

/** Keeps every digit of a number, where the browser can. */
const exactly = (key, value, context) =>
  typeof value == "number" && JSON.rawJSON ? JSON.rawJSON(context.source) : value;

function report(tone, text) {
  byId("outcome").className = tone;
  byId("outcome").textContent = text;
}

const reportError = (error) => report("bad", `${error.code ?? "Not valid JSON"}: ${error.message}`);

/** @param {!Object} hub a trusted connection */
export function startSender(hub) {
  hub.on("eventClient:error", reportError);
  byId("send").addEventListener("submit", async (event) => {
    event.preventDefault();
    const name = byId("send-name").value.trim();
    const json = byId("send-data").value.trim();
    try {
      const data = json ? JSON.parse(json, exactly) : undefined;
      if (event.submitter.value == "request") {
        report("quiet", "Waiting for the reply…");
        report("good", asText(await hub.request(name, data)));
      } else {
        report("quiet", hub.state == "open" ? "Sent." : "It goes once the hub is connected.");
        hub.emit(name, data);
      }
    } catch (error) {
      reportError(error);
    }
  });
}
