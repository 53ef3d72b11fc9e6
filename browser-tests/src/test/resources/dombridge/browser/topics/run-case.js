/* Runs one case of the table in src-shared's cases.txt, and returns its log. */
async ({ bodies, steps }) => {
  // Another copy of bridge.js gives a Hub with no subscribers, at far less cost than another page.
  delete window.EventHub;
  const script = Object.assign(document.createElement("script"), { src: "/bridge.js" });
  await new Promise((loaded) => (document.head.appendChild(script).onload = loaded));
  const { Hub } = EventHub;

  const log = [];
  const states = [];
  const functions = {};
  const gates = {};

  const call = (name, argument) => {
    log.push(name);
    let result;
    for (const step of bodies[name] ?? []) {
      result = run(step, argument);
    }
    return result;
  };
  const subscriber = (name) => (functions[name] ??= (data) => call(name, data));
  const gate = (name) => (gates[name] ??= Promise.withResolvers());
  const watch = (action) => {
    const at = states.push("pending") - 1;
    try {
      action().then(
        (result) => (states[at] = result ?? "nothing"),
        (error) => (states[at] = "failed " + error.message),
      );
    } catch (refused) {
      states.splice(at, 1);
      throw refused;
    }
  };
  const factory = (name) => () => {
    const peer = {};
    call(name, peer);
    return peer;
  };

  // The argument is a subscriber's data, or the object that a factory will return.
  function run(step, argument) {
    const [verb, a, b, c] = step.split(" ");
    const effects = {
      subscribe: () => Hub.subscribe(a, b, subscriber(c)),
      unsubscribe: () => Hub.unsubscribe(a, b, subscriber(c)),
      publish: () => watch(() => Hub.publish(a, b, c)),
      propagate: () => watch(Hub.propagate),
      stop: Hub.stopPropagation,
      current: () => log.push(Hub.current().namespace + ":" + Hub.current().message),
      peer: () => (b === "-" ? Hub.peer(a, factory(c)) : Hub.peer(a, { is: b.split(",") }, factory(c))),
      on: () => Object.defineProperty(argument, a, { value: subscriber(b), enumerable: true }),
      remote: () =>
        Hub.remote(a, {
          request: async (event, data) => {
            log.push(`${b} ${event} ${data}`);
            return "reply";
          },
        }),
      resolve: () => gate(a).resolve(b),
      reject: () => gate(a).reject(new Error(b)),
      log: () => log.push(a),
      throw: () => {
        throw new Error(a);
      },
    };
    const results = {
      return: () => a,
      echo: () => argument,
      await: () => gate(a).promise,
      wrap: () => Hub.propagate().then((result) => `<${result}>`),
    };
    return verb in effects ? void effects[verb]() : results[verb]();
  }

  window.onerror = (text, file, line, column, error) => {
    log.push("reported " + error.message);
    return true;
  };
  for (const step of [...steps, "look"]) {
    if (step === "look") {
      // A new task starts only when every promise that can settle has.
      await scheduler.postTask(() => {});
      log.push(`[${states.join(", ")}]`);
      continue;
    }
    try {
      run(step);
    } catch (error) {
      log.push("threw " + error.message);
    }
  }
  return log;
}
