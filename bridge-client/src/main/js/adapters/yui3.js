/** @fileoverview The YUI module `EventHub`, over bridge.js. Load YUI and bridge.js first. */

// Pages written for EventHub pass socket.io's global, which nothing else defines now.
if (!("io" in window)) window.io = undefined;

YUI.add("EventHub", (Y) => {
  Y.EventHub = function (io, url) {
    const hub = EventHub.connect(url ?? (typeof io == "string" ? io : null));
    this.on = (name, listener, options) => {
      hub.on(name, listener, options);
      return this;
    };
    this.fire = (name, data, callback) => {
      hub.emit(name, data, callback);
      return this;
    };
    this.addEvent = (name) => {
      const bound = {
        on: (...args) => (this.on(name, ...args), bound),
        fire: (...args) => (this.fire(name, ...args), bound),
      };
      return bound;
    };
    this.connection = hub;
  };
});
