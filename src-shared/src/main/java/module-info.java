/** The event emitter and topics, which the JVM shares with the browser. */
@SuppressWarnings("module") // The hub's modules are built after this one.
module dombridge.shared {
  requires static org.jspecify;

  exports dombridge.events;
  exports dombridge.markup to
      dombridge.hub;
  exports dombridge.topics;
  exports dombridge.topics.internal to
      dombridge.hub;
  exports dombridge.wire to
      dombridge.hub,
      dombridge.hub.jetty;
}
