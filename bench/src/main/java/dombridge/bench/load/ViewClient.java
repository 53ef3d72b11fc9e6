package dombridge.bench.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.regex.Pattern;

/** A tab that loads the view of a table, and takes it over as bridge.js does. */
public final class ViewClient extends BridgeJsClient {
  private static final Pattern COMPONENT = Pattern.compile("dombridge-component=\"([^\"]+)");

  private String token = "";
  private List<String> components = List.of();

  /** Makes a tab whose table has this many rows. */
  public ViewClient(int rows) {
    this("/tickets/" + rows);
  }

  private ViewClient(String path) {
    super(path, "/hub", "pick");
  }

  /** Makes a tab whose table has a component for each row. */
  public static ViewClient ofComponents(int rows) {
    return new ViewClient("/components/" + rows);
  }

  @Override
  String load(String address) throws IOException {
    URLConnection response = URI.create(address).toURL().openConnection();
    try (InputStream body = response.getInputStream()) {
      String markup = new String(body.readAllBytes(), UTF_8);
      components = COMPONENT.matcher(markup).results().map(each -> each.group(1)).toList();
      token = after(markup, "dombridge-view\" content=\"", '"');
    }
    return "Cookie: " + after(response.getHeaderField("Set-Cookie"), "", ';') + "\r\n";
  }

  @Override
  void greet() {
    super.greet();
    unconfirmed++;
    request("dombridge:open-view", "{\"token\":\"" + token + "\",\"query\":\"\",\"navigation\":0}");
  }

  @Override
  String componentOf(int row) {
    return components.isEmpty() ? "" : "\"component\":\"" + components.get(row) + "\",";
  }

  // The diff names only the letters that change, as a click picks the row or drops it.
  @Override
  boolean answers(String patch, int row) {
    return patch.contains(",\"Picked " + row + "\",") || patch.contains(",\"Open\",");
  }
}
