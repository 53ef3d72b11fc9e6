const bridge = EventHub.DOMBridge;
const element = (id) => document.getElementById(id);

// The DOM bridge. None of this needs a hub.
whenSwitched("bridge", (on) => (on ? bridge.bridgeFrom("#toys") : bridge.removeBridge("#toys")));

let filter;
whenSwitched("filter", (on) => {
  filter?.destroy();
  filter = bridge.filter(on ? { elementTypes: "save", eventTypes: "do" } : {});
  for (const kind of ["do", "start-hover", "end-hover", "tracking"]) {
    filter.on(kind, (button, type, event) => log(kind, `${type} (${event?.type ?? "emitted"})`));
  }
});

bridge.registerBridgeEventType("dombridge:tracking");
bridge.filter({ elementTypes: "tracked" }).on("do", (button, elementType) => {
  if (element("tracking").checked) EventHub.emit("dombridge:tracking", button, elementType);
});

// Preserved events wait for their next listener.
let notes = 0;
EventHub.preserve("note");
whenClicked("emit", () => {
  EventHub.emit("note", ++notes);
  log("emit", `note ${notes}, which nobody hears yet`);
});
whenClicked("listen", () => {
  const listener = (number) => log("heard", `note ${number}`);
  log("listen", "to notes");
  EventHub.on("note", listener).off("note", listener).preserve("note");
});

// Topics. Wildcards run first, then the newest subscriber, and last the peer in Shop.java.
Hub.remote("shop", EventHub.connect());

function aspect(item) {
  const { namespace, message } = Hub.current();
  log("aspect", `${namespace} ${message} ${item}`);
}
whenSwitched("aspect", (on) => Hub[on ? "subscribe" : "unsubscribe"]("**", "**", aspect));

function happyHour() {
  Hub.stopPropagation();
  return "free, says the override";
}
whenSwitched("override", (on) => Hub[on ? "subscribe" : "unsubscribe"]("shop", "price", happyHour));

whenClicked("price", () =>
  Hub.publish("shop", "price", "tea").then(
    (price) => log("result", price),
    (error) => log("error", error.message),
  ),
);

// The page's own plumbing.
whenClicked("clear", () => element("log").replaceChildren());

function whenClicked(id, action) {
  element(id).addEventListener("click", action);
}

function whenSwitched(id, action) {
  const apply = () => action(element(id).checked);
  element(id).addEventListener("change", apply);
  apply();
}

function log(kind, text) {
  const list = element("log");
  const line = document.createElement("li");
  line.append(Object.assign(document.createElement("b"), { textContent: kind }), ` ${text}`);
  list.append(line);
  if (list.children.length > 100) list.firstChild.remove();
  list.scrollTop = list.scrollHeight;
}
