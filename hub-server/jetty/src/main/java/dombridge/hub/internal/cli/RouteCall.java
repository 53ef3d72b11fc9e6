package dombridge.hub.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.HubException;
import dombridge.hub.internal.connector.HubAddress;
import dombridge.hub.internal.json.JsonObject;
import dombridge.wire.Codes;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.Objects;

/** Calls one of the hub's HTTP routes, which answer even when it takes no more connections. */
final class RouteCall {
  private static final Duration TIMEOUT = Duration.ofSeconds(10);

  private RouteCall() {}

  /** Returns the JSON object that the route answered. */
  static String send(HubAddress hub, String method, String route) {
    HttpResponse<String> response = exchange(hub, method, route);
    if (response.statusCode() == 401) {
      throw new HubException(Codes.UNAUTHORIZED, "The secret is not this hub's.");
    }
    if (response.statusCode() / 100 != 2) {
      throw HubOptions.unreachable(hub, "it answered HTTP " + response.statusCode());
    }
    if (JsonObject.parseOrNull(response.body()) == null) {
      throw HubOptions.unreachable(hub, "what answers there is not a hub");
    }
    return response.body();
  }

  private static HttpResponse<String> exchange(HubAddress hub, String method, String route) {
    HttpClient.Builder client = HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1);
    if (hub.sslContext() != null) {
      client.sslContext(hub.sslContext());
    }
    HttpRequest request =
        HttpRequest.newBuilder(HubOptions.root(hub).resolve(route))
            .method(method, HttpRequest.BodyPublishers.noBody())
            .header("Authorization", hub.secret().asAuthorization())
            .timeout(TIMEOUT)
            .build();
    try {
      return client.build().send(request, HttpResponse.BodyHandlers.ofString(UTF_8));
    } catch (IOException e) {
      throw HubOptions.unreachable(
          hub, Objects.requireNonNullElse(e.getMessage(), "nothing answers there"));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw HubOptions.unreachable(hub, "interrupted");
    }
  }
}
