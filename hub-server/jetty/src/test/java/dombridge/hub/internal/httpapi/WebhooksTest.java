package dombridge.hub.internal.httpapi;

import static dombridge.hub.support.RawClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpServer;
import dombridge.hub.HubServer;
import dombridge.hub.internal.httpapi.OutboundHttpClient.Outcome;
import dombridge.hub.internal.util.EventLoop;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code /callback}, against a receiver that each test starts. */
class WebhooksTest {
  private static final int HANG = 0;

  private record Call(String target, Headers headers, String body) {
    String id() {
      return headers.getFirst("webhook-id");
    }
  }

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private final HubServer hub = hubs.start();
  private final Api api = Api.of(hub).trusted();
  private final Heard<Call> calls = new Heard<>();

  /** Starts a receiver that gives its nth call this status, and returns its URL. */
  private String receiver(IntUnaryOperator statusOfCall) throws IOException {
    var count = new AtomicInteger();
    var server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        call -> {
          String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
          calls.add(new Call(call.getRequestURI().toString(), call.getRequestHeaders(), body));
          int status = statusOfCall.applyAsInt(count.getAndIncrement());
          if (status != HANG) {
            call.getResponseHeaders().add("Location", "/elsewhere");
            call.sendResponseHeaders(status, -1);
            call.close();
          }
        });
    server.start();
    hubs.closeLater(() -> server.stop(0));
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/in";
  }

  private static String route(String url) {
    return "callback/a*/" + Api.base64(url);
  }

  private static void assertSigned(Call call, byte[] key) throws GeneralSecurityException {
    String timestamp = call.headers.getFirst("webhook-timestamp");
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec(key, "HmacSHA256"));
    byte[] signature = mac.doFinal((call.id() + "." + timestamp + "." + call.body).getBytes(UTF_8));

    assertThat(call.headers.getFirst("webhook-signature"))
        .isEqualTo("v1," + Base64.getEncoder().encodeToString(signature));
    assertThat(Instant.ofEpochSecond(Long.parseLong(timestamp)))
        .isBetween(Instant.now().minusSeconds(300), Instant.now());
  }

  @Test
  void eventsArriveInOrderSignedWithTheSecretOrAKeyOfItsOwn() throws Exception {
    String route = route(receiver(call -> 204));
    api.get(route).id();
    IntStream.range(0, 20).forEach(n -> hub.emit("a:" + n, "é"));

    List<Call> first = calls.next(20);
    assertThat(first)
        .map(call -> json(call.body).get("event").asText())
        .containsExactlyElementsOf(IntStream.range(0, 20).mapToObj(n -> "a:" + n).toList());
    assertSigned(first.get(0), Hubs.SECRET.getBytes(UTF_8));

    api.post(route, "{'secret':'whsec_" + Api.base64("a key of its very own") + "'}").id();
    hub.emit("a");
    assertSigned(calls.next(), "a key of its very own".getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(ints = {500, 307, HANG})
  void oneThatFailsRedirectsOrHangsIsRetriedUnderTheSameId(int first) throws IOException {
    Api withTimeouts = Api.withTimeouts(hubs, hub, new Timeouts(1000, 3000, 10)).trusted();
    withTimeouts.get(route(receiver(call -> call == 0 ? first : 200)));
    hub.emit("a:1");
    hub.emit("a:2");

    List<Call> all = calls.next(3);

    assertThat(all).map(Call::target).containsOnly("/in");
    assertThat(all.get(1).id()).isEqualTo(all.get(0).id()).isNotEqualTo(all.get(2).id());
    assertThat(all.get(1).body).isEqualTo(all.get(0).body).contains("a:1");
  }

  @Test
  void a204WithAContentLengthIsDeliveredOnce() throws IOException {
    var server = hubs.closeLater(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
    api.get(route("http://127.0.0.1:" + server.getLocalPort() + "/"));
    List<String> answers =
        List.of(
            "HTTP/1.1 204 No Content\r\nContent-Length: 2\r\nConnection: close\r\n\r\nOK",
            "HTTP/1.0 200 OK\r\n\r\nno length",
            "HTTP/1.1 202 Accepted\r\nContent-Length: 100\r\nConnection: close\r\n\r\ncut short");
    for (int n = 0; n < answers.size(); n++) {
      hub.emit("a", n);
      try (var call = new PlainSocket(server.accept())) {
        assertThat(call.readThrough("}")).endsWith("\"data\":" + n + "}");
        call.write(answers.get(n));
      }
    }

    await().until(() -> api.status("webhooks").at("/0/delivered").asInt() == answers.size());
  }

  @Test
  void anOverloadedReceiverGetsLongerPausesAndRetryAfterIsHeeded() {
    var timeouts = Timeouts.STANDARD;
    IntFunction<Integer> first =
        status -> Webhook.pauseAfter(timeouts, 1, Outcome.answered(status, "", 0));

    assertThat(first.apply(500)).isBetween(500, 625);
    assertThat(Stream.of(429, 502, 504).map(first::apply))
        .allSatisfy(pause -> assertThat(pause).isBetween(2000, 2500));
    assertThat(Stream.generate(() -> first.apply(500)).limit(50).distinct()).hasSizeGreaterThan(5);
    assertThat(Webhook.pauseAfter(timeouts, 1, Outcome.answered(503, "", 90_000)))
        .isEqualTo(90_000);
    assertThat(Webhook.pauseAfter(timeouts, 1, Outcome.answered(503, "", Long.MAX_VALUE)))
        .isEqualTo(3_600_000);
  }

  @Test
  void retryAfterIsReadAsSecondsOrAsADate() throws IOException {
    var server = hubs.closeLater(new ServerSocket(0, 5, InetAddress.getLoopbackAddress()));
    var url = RemoteUrl.of("http://127.0.0.1:" + server.getLocalPort() + "/");
    var loop = hubs.closeLater(new EventLoop("test", true));
    var outcomes = new Heard<Outcome>();
    String date =
        DateTimeFormatter.RFC_1123_DATE_TIME.format(
            ZonedDateTime.now(ZoneOffset.UTC).plusSeconds(120));
    for (String retryAfter : List.of("120", date)) {
      loop.execute(
          () ->
              new OutboundHttpClient(loop)
                  .post(url, Map.of(), new byte[] {'}'}, null, 30_000, outcomes::add));
      try (var call = new PlainSocket(server.accept())) {
        call.readThrough("}");
        call.write("HTTP/1.0 503 Busy\r\nRetry-After: " + retryAfter + "\r\n\r\n");
      }

      assertThat(outcomes.next().retryAfterMillis()).isBetween(60_000L, 120_000L);
    }
  }

  @Test
  void aWebhookFromTheSettingsCanHaveAKeyOfItsOwn() throws Exception {
    String url = receiver(call -> 204).replace("//", "//ada:p%40ss@");
    hubs.start(config -> config.webhook("a", url, "whsec_" + Api.base64("a key of its very own")))
        .emit("a");

    Call call = calls.next();
    assertSigned(call, "a key of its very own".getBytes(UTF_8));
    assertThat(call.headers.getFirst("Authorization")).isEqualTo("Basic " + Api.base64("ada:p@ss"));
    assertThatThrownBy(() -> hubs.start(config -> config.webhook("a", url, "short")))
        .hasMessageContaining("whsec_");
  }

  @Test
  void anOrdinaryUrlIsAcceptedAndAWrongOneIsExplained() throws IOException {
    assertThat(RemoteUrl.of("http://my_app:8080/in").open().getURL().getHost()).isEqualTo("my_app");
    assertThat(RemoteUrl.of("https://bücher.example/ü").open().getURL())
        .hasToString("https://xn--bcher-kva.example/%C3%BC");
    assertThat(RemoteUrl.of("http://[::1]:80/").origin()).isEqualTo("http://[::1]:80");
    for (String url : List.of("http://a/", "http://a/b", "http://a/bc")) {
      assertThat(RemoteUrl.ofBase64(Api.base64(url) + "/").uri()).hasToString(url);
    }
    assertThatThrownBy(() -> RemoteUrl.of("http://a/b c?key=private"))
        .hasMessageContaining("position 11")
        .hasMessageNotContaining("private");
    assertThatThrownBy(() -> RemoteUrl.of("http://a:99999/")).hasMessageContaining("port");
  }

  @Test
  void pausesDoubleUpToALimit() {
    assertThat(IntStream.of(1, 2, 3, 50).map(failures -> Timeouts.STANDARD.retryAfter(failures, 7)))
        .containsExactly(500, 1000, 2000, 64_000);
  }

  @Test
  void theSameUrlInAnyBase64IsOneWebhookUntilItIsDeleted() throws IOException {
    String url = receiver(call -> 200) + "?q=??????";
    String standard = Api.base64(url);
    String id = api.get("callback/a/" + standard).id();

    assertThat(standard).contains("/");
    assertThat(api.post("callback/a/" + standard.replace('/', '_').replace("=", ""), "").id())
        .isEqualTo(id);
    assertThat(api.status("webhooks")).hasSize(1);
    hub.emit("a");
    assertThat(calls.next().target).isEqualTo("/in?q=??????");

    api.delete("callback/" + id).id();
    assertThat(api.status("webhooks")).isEmpty();
    api.delete("callback/" + id).refusal(404, "NOT_FOUND");
  }

  @Test
  void onlyHttpIsCalled() {
    assertThat(api.get(route("file:///tmp/a")).refusal(400, "BAD_DATA")).contains("http(s)");
    assertThat(api.get("callback/a/!!").refusal(400, "BAD_DATA")).contains("Base64");
  }

  @Test
  void aGoneOneWaitsToBeRegisteredAgain() throws IOException {
    String route = route(receiver(call -> call == 0 ? 410 : 200));
    api.get(route);
    hub.emit("a");
    await().until(() -> api.status("webhooks").at("/0/state").asText().equals("gone"));

    api.get(route);

    assertThat(calls.next().id()).isEqualTo(calls.next().id());
  }

  @Test
  void aDeadOneSlowsNobodyKeepsABoundedQueueAndShowsInStatusWithoutItsQuery() throws IOException {
    String url = receiver(call -> 500) + "?key=private";
    Api small = Api.of(hubs.start(config -> config.maxBacklog(1024).webhook("a", url))).trusted();
    var lines = small.listen("a");

    for (int i = 0; i < 100; i++) {
      small.post("emit/a", "data=" + "x".repeat(1000));
      lines.next();
    }

    await().until(() -> small.status("webhooks").at("/0/state").asText().equals("failing"));
    JsonNode status = small.status("webhooks").get(0);
    assertThat(status.get("waiting").asInt())
        .isLessThan(20)
        .isEqualTo(100 - status.get("dropped").asInt());
    assertThat(status + log.text())
        .contains("HTTP 500", "oldest events are dropped")
        .doesNotContain("private");
  }
}
