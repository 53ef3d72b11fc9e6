package dombridge.hub.internal.transport.socket;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.Session;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The HTTP fallback as the protocol describes it, spoken by hand. */
class PollingTest {
  private static final String HELLO = "{'op':'hello','v':1}";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();

  private static final class Poller {
    final URI hub;
    final String[] headers;
    final Http opening;
    int sends;
    int polls;

    Poller(HubServer hub, String... headers) {
      this.hub = hub.uri();
      this.headers = headers;
      this.opening = Http.post(this.hub, "/hub/polling/open", "", headers);
    }

    Http post(String step, int number, String frames) {
      String body = opening.text() + " " + number + frames.replace('\'', '"');
      return Http.post(hub, "/hub/polling/" + step, body, headers);
    }

    Poller send(String frames) {
      assertThat(post("send", sends++, "\n" + frames + "\n").status()).isEqualTo(200);
      return this;
    }

    Http poll() {
      return post("receive", polls++, "");
    }

    JsonNode next(String op) {
      while (true) {
        Http answer = poll();
        assertThat(answer.status()).isEqualTo(200);
        for (String line : answer.text().lines().toList()) {
          if (line.contains("\"op\":\"" + op + "\"")) {
            return RawClient.json(line.replace("'", ""));
          }
        }
      }
    }

    String cookie() {
      return "Cookie: " + opening.header("Set-Cookie").replaceFirst(";.*", "");
    }
  }

  @Test
  void aPageIsTheSamePageOnEitherTransport() {
    HubServer hub =
        hubs.start(config -> config.authenticate(who -> Admission.as(who.header("X-User"))));
    hub.handle("who", String.class, (text, event) -> event.user() + event.isTrusted() + text);
    var page = new Poller(hub, "X-User: ada").send(HELLO);
    JsonNode welcome = page.next("welcome");

    page.send("{'op':'emit','event':'who','id':1,'data':'é'}");
    assertThat(page.next("reply").get("data").asText()).isEqualTo("adafalseé");
    page.send("{'op':'emit','event':'eventHub:kick','id':2}");
    assertThat(RawClient.code(page.next("reply"))).isEqualTo("FORBIDDEN");

    RawClient resumed =
        hubs.socket(hub, page.cookie(), "X-User: ada")
            .hello(",'resume':" + welcome.get("resume") + ",'n':2");
    assertThat(resumed.connection()).isEqualTo(welcome.get("connection").asText());
    assertThat(RawClient.code(resumed.reply(2))).isEqualTo("FORBIDDEN");
    assertThat(page.poll().status()).isEqualTo(410);
  }

  @Test
  void onlyTheRightTokenMakesAClientTrusted() {
    HubServer hub = hubs.start();
    hub.handle("trusted", String.class, (text, event) -> event.isTrusted());

    var module = new Poller(hub).send("{'op':'hello','v':1,'token':'" + Hubs.SECRET + "'}");
    module.send("{'op':'emit','event':'trusted','id':1,'data':''}");
    var stranger = new Poller(hub).send("{'op':'hello','v':1,'token':'another-secret-altogether'}");

    assertThat(module.next("reply").path("data").asBoolean()).isTrue();
    assertThat(stranger.next("close").get("code").asText()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void theRateLimitRefusesOnlyTheExcess() {
    HubServer hub = hubs.start(config -> config.maxRate(1));
    var page = new Poller(hub).send(HELLO);

    page.send("{'op':'emit','event':'a','id':1}");
    assertThat(RawClient.code(page.next("reply"))).isEqualTo("NO_LISTENER");

    page.send("{'op':'emit','event':'a'}\n".repeat(100) + "{'op':'emit','event':'a','id':2}");
    assertThat(RawClient.code(page.next("reply"))).isEqualTo("RATE_LIMITED");
  }

  @Test
  void theHubsReasonForClosingIsFetchedBeforeTheSocketEnds() {
    HubServer hub = hubs.start(config -> config.maxMessage(1024));
    var large = new Poller(hub).send(HELLO);
    large.next("welcome");

    large.send("{'op':'emit','event':'a','data':'" + "x".repeat(1024) + "'}");

    assertThat(large.next("close").get("code").asText()).isEqualTo("TOO_LARGE");
    assertThat(large.poll().status()).isEqualTo(410);
  }

  @Test
  void whatIsSentJustBeforeAKickArrives() {
    HubServer hub = hubs.start();
    var sessions = new Heard<String>();
    hub.onConnected(who -> sessions.add(who.session()));
    var page = new Poller(hub).send(HELLO);

    Session session = hub.session(sessions.next());
    session.navigate("/login");
    session.kick();

    assertThat(
            Stream.generate(page::poll)
                .takeWhile(poll -> poll.status() == 200)
                .map(Http::text)
                .collect(Collectors.joining()))
        .containsSubsequence("welcome", "/login", "UNAUTHORIZED");
  }

  @Test
  void theLimitIsForEachLineSoThatAPostMayJoinMany() {
    HubServer hub = hubs.start(config -> config.maxMessage(1024));
    var heard = new Heard<Integer>();
    hub.on("n", Integer.class, (number, event) -> heard.add(number));
    List<Integer> numbers = IntStream.range(0, 900).boxed().toList();

    new Poller(hub)
        .send(
            HELLO
                + numbers.stream()
                    .map(n -> "\n{'op':'emit','event':'n','data':" + n + "}")
                    .collect(Collectors.joining()));

    assertThat(heard.next(900)).isEqualTo(numbers);
  }

  @Test
  void aFrameMayGoOnInTheNextPost() {
    HubServer hub = hubs.start();
    hub.handle("echo", String.class, (text, event) -> text);
    var page = new Poller(hub).send(HELLO);

    page.post("send", page.sends++, "\n{'op':'emit','event':'echo','id':1,'data':'a");
    page.send("b'}");

    assertThat(page.next("reply").get("data").asText()).isEqualTo("ab");
  }

  @Test
  void aRepeatedOrLostRequestClosesTheSocketAndCountsNothingTwice() {
    HubServer hub = hubs.start();
    String emit = "\n{'op':'emit','event':'a'}\n";
    for (String mishap : List.of("send 1", "send 3", "receive 0", "receive 2")) {
      var page = new Poller(hub).send(HELLO);
      JsonNode welcome = page.next("welcome");
      page.send(emit);

      String[] request = mishap.split(" ", -1);
      assertThat(page.post(request[0], Integer.parseInt(request[1]), emit).status()).isEqualTo(410);

      assertThat(page.poll().status()).as(mishap).isEqualTo(410);
      String resume = ",'resume':" + welcome.get("resume") + ",'n':0";
      assertThat(hubs.socket(hub, page.cookie()).hello(resume).welcome().get("n").asInt()).isOne();
    }
  }

  @Test
  void aClosingPostThatOvertakesTheOneBeforeItWaitsItsTurn() {
    HubServer hub = hubs.start();
    var heard = new Heard<String>();
    hub.on("a", String.class, (text, event) -> heard.add(text));
    hub.onDisconnected(who -> heard.add("left"));
    var page = new Poller(hub).send(HELLO);
    page.next("welcome");

    var closing =
        CompletableFuture.supplyAsync(
            () -> page.post("close", 2, "\n{'op':'emit','event':'a','data':'2'}\n{'op':'close'}\n"),
            task -> new Thread(task).start());
    // Some round trips, for the other request to get there first.
    hubs.page(hub).sync().sync();
    page.send("{'op':'emit','event':'a','data':'1'}");

    assertThat(heard.next(3)).containsExactly("1", "2", "left");
    assertThat(Heard.result(closing).status()).isEqualTo(200);
  }

  @Test
  void ofOneBrowsersHeldPollsTheOldestIsEvictedForTheFourth() {
    HubServer hub = hubs.start();
    String cookie = new Poller(hub).cookie();
    var answers = new Heard<String>();
    for (int tab = 0; tab < 4; tab++) {
      var page = new Poller(hub, cookie).send(HELLO);
      new Thread(
              () -> {
                Http answer;
                do {
                  answer = page.poll();
                } while (answer.status() == 200 && !answer.text().isEmpty());
                answers.add(answer.status() + answer.text());
              })
          .start();
    }

    assertThat(answers.next()).isEqualTo("200");
    hubs.page(hub).sync();
    assertThat(answers.rest()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"open", "send", "receive", "close"})
  void everyStepChecksTheOriginAndTheMethod(String step) {
    HubServer hub = hubs.start(config -> config.allowOrigin("https://shop.example"));
    String path = "/hub/polling/" + step;

    Http foreign = Http.post(hub.uri(), path, "a 1", "Origin: https://other.example");
    Http allowed = Http.post(hub.uri(), path, "a 1", "Origin: https://shop.example");

    assertThat(foreign.status()).isEqualTo(403);
    assertThat(foreign.header("Access-Control-Allow-Origin")).isNull();
    assertThat(allowed.status()).isEqualTo(step.equals("open") ? 200 : 410);
    assertThat(allowed.header("Access-Control-Allow-Origin")).isEqualTo("https://shop.example");
    assertThat(Http.get(hub.uri(), path).status()).isEqualTo(405);
  }

  @Test
  void aBodyWithoutItsFirstLineIsToldSo() {
    HubServer hub = hubs.start();
    for (String body : List.of("", "\n", HELLO, "a", "a -1", "a 1 2", "a".repeat(2000) + " 1")) {
      Http answer = Http.post(hub.uri(), "/hub/polling/send", body);
      assertThat(answer.status()).as(body).isEqualTo(400);
      assertThat(answer.text()).contains("secret");
    }
  }

  @Test
  void aSocketOfAnotherHubGivesAHintAboutTheLoadBalancer() {
    String secret = new Poller(hubs.start()).opening.text();
    URI second = hubs.start().uri();
    URI third = hubs.start().uri();

    for (URI other : List.of(second, second, third)) {
      assertThat(Http.post(other, "/hub/polling/send", secret + " 0").status()).isEqualTo(410);
    }

    assertThat(log.linesWith("load balancer")).as("once for each hub").hasSize(2);
  }

  @Test
  void pollingSocketsCountTowardsTheLimitAndShowInTheStatusAndTheMetrics() {
    HubServer hub = hubs.start(config -> config.maxConnections(2));
    String socketPage = hubs.page(hub).connection();
    var page = new Poller(hub).send(HELLO);
    String pollingPage = page.next("welcome").get("connection").asText();
    String bearer = "Authorization: Bearer " + Hubs.SECRET;

    assertThat(new Poller(hub).opening.status()).isEqualTo(503);
    JsonNode status = RawClient.json(Http.get(hub.uri(), "/status", bearer).text());
    assertThat(status.at("/connections/polling").asInt()).isOne();
    assertThat(status.get("clients"))
        .map(client -> client.get("id").asText() + client.get("polling"))
        .contains(socketPage + false, pollingPage + true);
    assertThat(Http.get(hub.uri(), "/metrics", bearer).text())
        .contains("dombridge_connections_polling 1.0");

    page.post("close", 1, "\n{'op':'close'}\n");
    await().until(() -> new Poller(hub).opening.status() == 200);
  }

  @Test
  void aProbeHasItsMessageAnswered() {
    HubServer hub = hubs.start();
    var heard = new Heard<String>();

    HttpClient.newHttpClient()
        .newWebSocketBuilder()
        .buildAsync(
            URI.create("ws://" + hub.uri().getAuthority() + "/hub?probe"),
            new WebSocket.Listener() {
              @Override
              public CompletionStage<?> onText(WebSocket from, CharSequence text, boolean last) {
                heard.add(text.toString());
                from.request(1);
                return null;
              }
            })
        .join()
        .sendText("\n", true)
        .join();

    assertThat(heard.next()).isEqualTo("\n");
  }
}
