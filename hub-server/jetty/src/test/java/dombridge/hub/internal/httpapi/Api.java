package dombridge.hub.internal.httpapi;

import static dombridge.hub.support.Heard.result;
import static dombridge.hub.support.RawClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.jetty.exchange.ExchangeHandler;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Calls the HTTP API as a Java program would, with the same headers each time. */
record Api(URI root, List<String> headers) {
  private static final HttpClient CLIENT =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  /** An answer, whose body is JSON. */
  record Answer(int status, String body) {
    JsonNode get(String key) {
      return json(body.replace("'", "")).path(key);
    }

    String id() {
      assertThat(status).as(body).isEqualTo(200);
      return get("id").asText();
    }

    /** Checks that it is this error, and returns its message. */
    String refusal(int expectedStatus, String code) {
      assertThat(status).as(body).isEqualTo(expectedStatus);
      assertThat(get("status").asText()).isEqualTo("ERROR");
      assertThat(get("code").asText()).isEqualTo(code);
      return get("message").asText();
    }
  }

  static Api of(HubServer hub) {
    return new Api(hub.uri(), List.of());
  }

  /** Serves the hub's API once more, on another port and with shorter waits. */
  static Api withTimeouts(Hubs hubs, HubServer hub, Timeouts timeouts) {

    var context = ((DefaultHubServer) hub).context();
    var api = new HttpApi(context, timeouts);

    hubs.closeLater(() -> context.loop().execute(api::close));
    return new Api(hubs.serve(new ExchangeHandler(context, api::handle), "/"), List.of());
  }

  static String base64(Object url) {
    return Base64.getEncoder().encodeToString(url.toString().getBytes(UTF_8));
  }

  Api with(String name, String value) {
    return new Api(root, Stream.concat(headers.stream(), Stream.of(name, value)).toList());
  }

  Api trusted() {
    return with("Authorization", "Bearer " + Hubs.SECRET);
  }

  Answer get(String path) {
    return result(start("GET", path, new byte[0]));
  }

  Answer delete(String path) {
    return result(start("DELETE", path, new byte[0]));
  }

  Answer post(String path, byte[] body) {
    return result(start("POST", path, body));
  }

  Answer post(String path, String singleQuoted) {
    return post(path, singleQuoted.replace('\'', '"').getBytes(UTF_8));
  }

  CompletableFuture<Answer> start(String method, String path, byte[] body) {
    var request = to(path).method(method, HttpRequest.BodyPublishers.ofByteArray(body)).build();
    return CLIENT
        .sendAsync(request, HttpResponse.BodyHandlers.ofString())
        .thenApply(response -> new Answer(response.statusCode(), response.body()));
  }

  /** Opens a stream, and returns its lines after the greeting. */
  Heard<String> listen(String mask) {
    var lines = new Heard<String>();
    var request = to("listen/" + mask).build();
    var body = result(CLIENT.sendAsync(request, HttpResponse.BodyHandlers.ofLines())).body();
    var unused = CompletableFuture.runAsync(() -> body.forEach(lines::add), WorkerPool.executor());
    assertThat(lines.next()).startsWith("{\"listening\":true");
    return lines;
  }

  JsonNode status(String key) {
    return trusted().get("status").get(key);
  }

  private HttpRequest.Builder to(String path) {
    var request = HttpRequest.newBuilder(URI.create(root + path));
    return headers.isEmpty() ? request : request.headers(headers.toArray(String[]::new));
  }
}
