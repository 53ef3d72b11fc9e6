// The globals, as a page that loads bridge.js with a script tag sees them.
const bridge = EventHub.DOMBridge.bridgeFrom("#app", ["a", "button"], "click").removeBridge(null, "*");
bridge.defaultTargets.push("form");
bridge
  .filter({ elementTypes: ["save"], inSelector: "main" })
  .preserve("do")
  .on("do", (element, type, event) => element.classList.toggle(type, event.isTrusted))
  .destroy();

EventHub.on("dombridge:do", (element) => element.focus())
  .on("dombridge:error", (element, type, error) => error.code.toLowerCase())
  .on("user:*", function (name: string) {
    this.emit(this.event.toUpperCase(), name, 2);
  });
const count: number = new EventHub.constructor().listenerCount("a");
Hub.publish("shop", "open");

// @ts-expect-error: there is no such option
bridge.filter({ elementType: "save" });
// @ts-expect-error: an element is no string
EventHub.on("dombridge:do", (element) => element.trim());
