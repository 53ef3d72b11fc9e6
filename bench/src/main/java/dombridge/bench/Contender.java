package dombridge.bench;

/** The servers that are compared. */
enum Contender {
  DOMBRIDGE("DOMBridge"),
  SOCKET_IO("Socket.IO"),
  VERTX("Vert.x"),
  COMETD("CometD"),
  RELAY("bare relay");

  final String title;

  Contender(String title) {
    this.title = title;
  }

  /** Tells whether one client can answer another's request with no server code to speak of. */
  boolean relaysRequests() {
    return this != COMETD && this != RELAY;
  }
}
