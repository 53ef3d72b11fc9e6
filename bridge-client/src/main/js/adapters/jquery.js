/** @fileoverview `new $.fn.eventHub(io, url)`, over bridge.js. Load jQuery and bridge.js first. */

// Pages written for EventHub pass socket.io's global, which nothing else defines now.
if (!("io" in window)) window.io = undefined;

jQuery.fn.eventHub = function (io, url) {
  const hub = EventHub.connect(url ?? (typeof io == "string" ? io : null));
  const adapter = {
    connection: hub,
    bind(name, handler, options) {
      // A handler of three parameters is in jQuery's style, with an event object first.
      function withEvent(...args) {
        return handler.call(this, jQuery.Event(hub.event), ...args);
      }
      hub.on(name, handler?.length > 2 ? withEvent : handler, options);
      return adapter;
    },
    trigger(name, data, callback) {
      hub.emit(name, data, callback);
      return adapter;
    },
    addEvent(name) {
      const bound = {
        bind: (...args) => (adapter.bind(name, ...args), bound),
        trigger: (...args) => (adapter.trigger(name, ...args), bound),
      };
      return bound;
    },
  };
  return adapter;
};
