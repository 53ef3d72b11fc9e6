package dombridge.bench.load;

import java.io.IOException;

/** A page that clicks a button in a row of a table, with the frames that bridge.js sends. */
public class BridgeJsClient extends DombridgeClient {
  final String path;
  private final String socketPath;
  private final String elementType;
  private String url = "";
  private String patch = "";

  /** Makes a page at a path, whose buttons are marked with this type. */
  public BridgeJsClient(String path, String socketPath, String elementType) {
    super(null);
    this.path = path;
    this.socketPath = socketPath;
    this.elementType = elementType;
  }

  @Override
  Wire connect(Endpoint server) throws IOException {
    url = server.origin() + path;
    return new WebSocketWire(server, socketPath, load(url));
  }

  /** Loads the page if that matters to the hub, and returns the headers for its socket. */
  String load(String address) throws IOException {
    return "";
  }

  @Override
  void click(int row) {
    request(
        "dombridge:do:" + elementType,
        "{\"url\":\""
            + url
            + "\",\"selector\":\"#row-"
            + row
            + ">:nth-child(4)>:nth-child(1)\",\"data\":{\"id\":\""
            + row
            + "\"},"
            + componentOf(row)
            + "\"type\":\"click\"}");
  }

  /** Returns the member of a click's data that names the row's component, with its comma. */
  String componentOf(int row) {
    return "";
  }

  @Override
  void request(String name, String data) {
    super.request(name, data + ",\"timeout\":10000");
  }

  @Override
  void heard(String message) {
    patch = message;
  }

  // A click is over with its reply, which follows its patch.
  @Override
  void replied() {
    super.replied();
    String answer = patch;
    patch = "";
    onPatch.accept(answer);
  }
}
