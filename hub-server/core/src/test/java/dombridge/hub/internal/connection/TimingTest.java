package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.wire.Client;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

/** Every rule that has a time in it, on a fake clock. */
class TimingTest {
  private static final String EMIT = "{'op':'emit','event':'a'}\n";

  private final FakeHub hub = new FakeHub();
  private final FakeLoop loop = hub.loop;

  @Test
  void aSocketThatNeverSaysHelloIsClosedAfterTenSeconds() {
    Script mute = new Script(hub);

    loop.advance(9999);
    mute.send("\n");
    assertThat(mute.socket.closedByHub).isFalse();
    loop.advance(1);
    assertThat(mute.closeCodes()).containsExactly("TIMEOUT");
    loop.advance(1000);
    assertThat(mute.socket.aborted).isTrue();
  }

  @Test
  void aLoginThatNeverEndsCostsItsSocketTenSeconds() {
    Script waiting = new Script(hub, auth -> new CompletableFuture<>());

    waiting.send("{'op':'hello','v':1}");
    loop.advance(10_000);

    assertThat(waiting.closeCodes()).containsExactly("TIMEOUT");
  }

  @Test
  void aQuietConnectionIsPingedEvery25SecondsAndDroppedAt60() {
    Script page = Script.page(hub);

    loop.advance(24_999);
    assertThat(page.frames("ping")).isEmpty();
    loop.advance(1);
    assertThat(page.frames("ping")).hasSize(1);
    loop.advance(34_999);
    assertThat(page.frames("ping")).hasSize(2);
    assertThat(page.socket.closedByHub).isFalse();
    loop.advance(1);
    assertThat(page.socket.aborted).isTrue();
    assertThat(page.resume().welcome().flag("resumed")).isTrue();
  }

  @Test
  void aSlowUploadIsNotSilence() {
    Script page = Script.page(hub);

    for (int i = 0; i < 10; i++) {
      loop.advance(20_000);
      page.socket.socketSession.receivedPiece();
    }

    assertThat(page.socket.closedByHub).isFalse();
    assertThat(page.frames("ping")).hasSize(8);
  }

  @Test
  void anIdleClientKeepsItsSocketForHours() {
    var client = new FakeClient(hub, false, new Random(1));

    loop.advance(3 * 3_600_000);

    assertThat(client.sockets).hasSize(1);
  }

  @Test
  void aClientThatHearsNothingForAMinuteResumes() {
    var client = new FakeClient(hub, false, new Random(1));
    client.socket().blackOut();

    loop.advance(59_999);
    assertThat(client.wire.state()).isEqualTo(Client.OPEN);
    loop.advance(1);
    assertThat(client.wire.state()).isEqualTo(Client.RECONNECTING);
    loop.advance(250);
    assertThat(client.wire.welcome().flag("resumed")).isTrue();
  }

  @Test
  void aClientGivesUpOnASocketThatBringsNoWelcome() {
    var client = new FakeClient(hub, false, new Random(1));
    client.socket().cut();
    client.wire.connect();
    client.socket().blackOut();

    loop.advance(9999);
    assertThat(client.sockets).hasSize(2);
    loop.advance(501);
    assertThat(client.wire.state()).isEqualTo(Client.OPEN);
  }

  @Test
  void theResumeWindowIsTwoMinutesFromEachCut() {
    Script page = Script.page(hub);

    for (int away : List.of(119_999, 119_999, 120_000)) {
      page.socket.cut();
      loop.advance(away);
      page = page.resume();
      assertThat(page.welcome().flag("resumed")).isEqualTo(away < 120_000);
    }
  }

  @Test
  void backOffDoublesUpToTenSecondsAndStartsOverAfterAWelcome() {
    var client = new FakeClient(hub, false, new Random(1));

    client.goOffline();
    loop.advance(120_000);
    client.offline = false;
    loop.advance(10_000);

    List<Long> times = client.attemptTimes;
    assertThat(times).hasSizeGreaterThan(15);
    for (int i = 1; i < times.size(); i++) {
      long ceiling = Math.min(250L << (i - 1), 10_000);
      assertThat(times.get(i) - times.get(i - 1)).isBetween(ceiling / 2, ceiling);
    }
    client.socket().cut();
    loop.advance(250);
    assertThat(client.wire.state()).isEqualTo(Client.OPEN);
  }

  @Test
  void clientsCutTogetherComeBackAtDifferentTimes() {
    var random = new Random(1);
    Set<Long> delays = new HashSet<>();

    for (int i = 0; i < 50; i++) {
      var client = new FakeClient(hub, false, random);
      client.socket().cut();
      loop.advance(250);
      delays.add(client.attemptTimes.get(1) - client.attemptTimes.get(0));
    }

    assertThat(delays).hasSizeGreaterThan(30);
  }

  @Test
  void theHubAcksWithinASecondOr64Frames() {
    Script page = Script.page(hub).send(EMIT.repeat(63));

    assertThat(page.frames("ack")).isEmpty();
    page.send(EMIT).send(EMIT);
    assertThat(page.frames("ack")).extracting(ack -> ack.number("n")).containsExactly(64L);
    loop.advance(1000);
    assertThat(page.frames("ack")).extracting(ack -> ack.number("n")).containsExactly(64L, 65L);
  }

  @Test
  void theClientAcksWithinASecondOr64Frames() {
    var client = new FakeClient(hub, false, new Random(1));
    client.wire.subscribe("a", "broadcast", (event, answer) -> {}, live -> {});
    loop.advance(1000);
    Script sender = Script.module(hub).send(EMIT.repeat(63));

    assertThat(hub.output.used()).isPositive();
    sender.send(EMIT);
    assertThat(hub.output.used()).isZero();
    sender.send(EMIT);
    loop.advance(1000);
    assertThat(hub.output.used()).isZero();
  }

  @Test
  void anAckIsNotHeldUpByARunOfLargeFrames() {
    Script page = Script.page(hub).on("big");
    page.socket.full = true;
    Script.module(hub)
        .send(("{'op':'emit','event':'big','data':'" + "x".repeat(70_000) + "'}\n").repeat(4));
    page.send(EMIT);
    loop.advance(1000);
    page.socket.written.clear();

    page.socket.finishWrites();
    loop.advance(0);

    assertThat(page.socket.written).hasSize(4).first().isEqualTo("{\"op\":\"ack\",\"n\":2}");
  }

  @Test
  void aPageMaySendABurstOf1000AndThen200ASecond() {
    Script listener = Script.module(hub).on("a");
    Script page = Script.page(hub).send(EMIT.repeat(1001));

    assertThat(listener.events("a")).hasSize(1000);
    loop.advance(1000);
    page.send("{'op':'ack','n':0}\n{'op':'reply','id':1}\n".repeat(500) + EMIT.repeat(201));
    assertThat(listener.events("a")).hasSize(1200);
    assertThat(page.refusals()).containsExactly("RATE_LIMITED", "RATE_LIMITED");
    assertThat(page.closeCodes()).isEmpty();
  }

  @Test
  void resumingDoesNotRefillTheAllowance() {
    Script page = Script.page(hub).send(EMIT.repeat(1000));

    assertThat(page.resume().send(EMIT).refusals()).containsExactly("RATE_LIMITED");
  }

  @Test
  void aModuleHasNoRate() {
    assertThat(Script.module(hub).on("a").send(EMIT.repeat(3000)).events("a")).hasSize(3000);
  }
}
