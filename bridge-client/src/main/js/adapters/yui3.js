/** @fileoverview The YUI module `EventHub`, over bridge.js. Load YUI and bridge.js first. */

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
    this.connection = hub;
  };
});
