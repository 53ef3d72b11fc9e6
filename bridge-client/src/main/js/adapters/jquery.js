/** @fileoverview `new $.fn.eventHub(io, url)`, over bridge.js. Load jQuery and bridge.js first. */

jQuery.fn.eventHub = function (io, url) {
  const hub = EventHub.connect(url ?? (typeof io == "string" ? io : null));
  const adapter = {
    connection: hub,
    bind(name, handler, options) {
      // A handler of three parameters is in jQuery's style, with an event object first.
      const withEvent = (...args) => handler.call(hub, jQuery.Event(hub.event), ...args);
      hub.on(name, handler?.length > 2 ? withEvent : handler, options);
      return adapter;
    },
    trigger(name, data, callback) {
      hub.emit(name, data, callback);
      return adapter;
    },
  };
  return adapter;
};
