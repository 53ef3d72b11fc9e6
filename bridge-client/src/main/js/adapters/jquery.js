/** @fileoverview `new $.fn.eventHub(io, url)`, over bridge.js. Load jQuery and bridge.js first. */

jQuery.fn.eventHub = function (io, url) {
  const hub = EventHub.connect(typeof io == "string" ? io : url);
  /** jQuery's handlers take an event object first, and then the data and the callback. */
  this.bind = (name, handler, options) => {
    const listener = (data, callback) =>
      handler.call(this, jQuery.Event(hub.event), data, callback);
    hub.on(name, listener, options);
    return this;
  };
  this.trigger = (name, data, callback) => {
    hub.emit(name, data, callback);
    return this;
  };
  this.connection = hub;
};
