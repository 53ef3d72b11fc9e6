// Takes the steps of one case in emitter-cases.txt, and returns its log.
(json) => {
  const emitter = new EventHub.constructor();
  const listeners = new Map();
  const log = [];
  console.warn = () => log.push("warning");
  window.reportError = () => log.push("error");

  const listenerFor = (label, body) => {
    if (!listeners.has(label)) {
      listeners.set(label, function (data) {
        log.push(`${label} ${this.event} ${data}`);
        body.splice(0).forEach(take);
      });
    }
    return listeners.get(label);
  };

  function take({ words: [command, name, value], body }) {
    switch (command) {
      case "on":
      case "once":
      case "off":
        return emitter[command](name, listenerFor(value, body));
      case "removeAll":
        return emitter.removeAllListeners(name);
      case "count":
        return log.push(String(emitter.listenerCount(name)));
      case "flood":
        for (let n = 1; n <= value; n++) emitter.emit(name, n);
        return;
      case "tally": {
        const got = [];
        emitter.on(name, (data) => got.push(data));
        return log.push(`${got[0]} ${got.at(-1)} ${got.length}`);
      }
      case "throw":
        throw "thrown by the case";
      default:
        return emitter[command](name, value);
    }
  }

  JSON.parse(json).forEach(take);
  return log;
};
