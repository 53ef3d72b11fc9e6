package dombridge.hub.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.runtime.Workers;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;

/** Calls the HTTP API as a Java program would. */
final class Api {
  static final String[] TRUSTED = {"Authorization", "Bearer " + Hubs.SECRET};
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  private Api() {}

  static HttpResponse<String> post(HubServer hub, String path, byte[] body, String... headers) {
    var request = to(hub, path, headers).POST(HttpRequest.BodyPublishers.ofByteArray(body));
    return Heard.result(CLIENT.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()));
  }

  static HttpResponse<String> post(HubServer hub, String path, String body, String... headers) {
    return post(hub, path, body.replace('\'', '"').getBytes(UTF_8), headers);
  }

  static String id(HttpResponse<String> answer) {
    return json(answer.body()).get("id").asText();
  }

  /** Opens a trusted stream, and returns its lines after the greeting. */
  static Heard<String> listen(HubServer hub, String mask) {
    var lines = new Heard<String>();
    var request = to(hub, "listen/" + mask, TRUSTED).build();
    var body = Heard.result(CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofLines())).body();
    var unused = CompletableFuture.runAsync(() -> body.forEach(lines::add), Workers.executor());
    assertThat(lines.next()).startsWith("{\"listening\":true");
    return lines;
  }

  static JsonNode status(HubServer hub) {
    return json(Http.get(hub.uri(), "/status", String.join(": ", TRUSTED)).text());
  }

  static String base64(Object url) {
    return Base64.getEncoder().encodeToString(url.toString().getBytes(UTF_8));
  }

  private static JsonNode json(String text) {
    return RawClient.json(text.replace("'", ""));
  }

  private static HttpRequest.Builder to(HubServer hub, String path, String... headers) {
    var request = HttpRequest.newBuilder(URI.create(hub.uri() + path));
    return headers.length == 0 ? request : request.headers(headers);
  }
}
