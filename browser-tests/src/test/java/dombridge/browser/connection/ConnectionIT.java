package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.Hubs;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ConnectionIT {
  @RegisterExtension final Site site = new Site();

  private String run(String script) {
    return Scripts.run(site.open(""), "const hub = EventHub.connect();" + script);
  }

  @Test
  void callsMadeAtOnceWaitAndRequestsSettleWithAResultOrACode() {
    site.hub().handle("double", Integer.class, (n, event) -> n * 2);
    site.hub().handle("never", String.class, (data, event) -> new CompletableFuture<>());
    site.hub()
        .handle(
            "refuse",
            String.class,
            (name, event) -> {
              throw new HubException("TAKEN", "Choose another", List.of(name));
            });
    String script =
        """
        return Promise.all([
          hub.request("double", 2),
          new Promise(done => hub.emit("double", 3, (...args) => done(args))),
          new Promise(done => hub.addEvent("double").emit(4, (error, result) => done(result))),
          hub.request("refuse", "a").catch(e => [e instanceof Error, e.code, e.message, e.data]),
          codeOf(hub.request("nobody")),
          codeOf(hub.request("never", "", { timeout: 100 })),
          codeOf(hub.request("double", "x".repeat(600000))),
          hub.request("double", 5),
        ]);""";
    assertThat(run(script))
        .isEqualTo(
            "[4,[null,6],8,[true,'TAKEN','Choose another',['a']],"
                + "'NO_LISTENER','TIMEOUT','TOO_LARGE',10]");
  }

  @Test
  void itIsAnEmitterWhoseEventsCrossTheHubWhileEventHubsStayInThePage() {
    site.configure(config -> config.openEvents("price:*"));
    String script =
        """
        const log = [];
        const all = function (data, callback) { log.push([this.event, data, typeof callback]); };
        hub.on("price:*", all).once("price:a", data => log.push("once " + data));
        EventHub.emit("price:local", 0);
        hub.emit("price:a", 1).emit("price:a", { text: "é\\u{1F600}" }).emit("price:end", null);
        await next(hub, "price:end");
        log.push(hub.listenerCount("price:*"), hub.off("price:*", all).listenerCount());
        await Promise.all([next(hub, "price:a"), hub.emit("price:a", 3)]);
        return log;""";
    assertThat(run(script))
        .isEqualTo(
            "['once 1',['price:a',1,'function'],['price:a',{'text':'é😀'},'function'],"
                + "['price:end',null,'function'],1,0]");
  }

  @Test
  void readyIsPreservedAndClosingIsFinal() {
    String script =
        """
        const log = [];
        hub.on("eventClient:state", state => log.push(state));
        await next(hub, "eventHubReady");
        hub.on("eventHubReady", () => log.push("late")).on("eventHubReady", () => log.push("later"));
        log.push(hub === EventHub.connect(location.origin), hub === EventHub.connect("/hub"));
        const open = codeOf(hub.request("a"));
        hub.close();
        return [log, await open, await codeOf(hub.request("a")), hub === EventHub.connect()];""";
    assertThat(run(script))
        .isEqualTo(
            "[['open','late','later',true,true,'closed'],'DISCONNECTED','DISCONNECTED',false]");
  }

  @Test
  void aTokenInTheUrlGoesInHelloAndAWrongOneEndsTheConnection() {
    Page page = site.open("");
    List<String> urls = new ArrayList<>();
    page.onWebSocket(socket -> urls.add(socket.url()));
    String script =
        """
        const claim = async hub => (await listen(hub, "job", () => {}, "unicast"))?.code ?? "owner";
        const trusted = EventHub.connect("/?token=" + SECRET), plain = EventHub.connect("/");
        const wrong = EventHub.connect("/", { token: "not-the-secret-at-all" });
        const told = next(wrong, "eventClient:error");
        return [await claim(trusted), await claim(plain), plain.listenerCount(),
            (await told).code, await claim(wrong), wrong.state];""";
    assertThat(Scripts.run(page, script))
        .isEqualTo("['owner','FORBIDDEN',0,'UNAUTHORIZED','UNAUTHORIZED','closed']");
    assertThat(urls).hasSize(3).containsOnly(site.url("/hub").replace("http", "ws"));
  }

  @Test
  void makeListenerAnswersWithAReturnAPromiseOrAThrow() {
    String script =
        """
        const module = EventHub.connect(null, { token: SECRET });
        const serve = (name, listener) => listen(module, name, listener, "unicast");
        await serve("now", module.makeListener(n => n + 1));
        await serve("later", module.makeListener(async n => n + 2));
        await serve("coded", module.makeListener(() => { throw { code: "TAKEN", message: "m" }; }));
        await serve("text", module.makeListener(() => Promise.reject("no")));
        await serve("broken", () => { throw new Error("private detail"); });
        await serve("cycle", (data, callback) => callback(null, window));
        return Promise.all(["now", "later", "coded", "text", "broken", "cycle"].map(
            name => hub.request(name, 1).catch(error => error.code + " " + error.message)));""";
    assertThat(run(script))
        .isEqualTo(
            "[2,3,'TAKEN m','LISTENER_FAILED no','LISTENER_FAILED The listener failed',"
                + "'LISTENER_FAILED The listener failed']");
    assertThat(site.takeErrors()).hasSize(2).first().asString().contains("private detail");
  }

  @Test
  void aReplacedOwnerIsToldAndTheHubPreservesForALaterListener() {
    Page page = site.open("");
    Scripts.run(
        page,
        """
        window.module = EventHub.connect({ token: SECRET });
        window.done = next(module, "eventClient:done");
        await listen(module, "job", () => {}, "unicast");""");
    site.hub().handle("job", String.class, (data, event) -> "new owner");
    String script =
        """
        const log = [await done, module.listenerCount("job"), await module.request("job", "")];
        module.preserveLast("price").emit("price", 1).emit("price", 2);
        return [...log, await next(module, "price")];""";
    assertThat(Scripts.run(page, script)).isEqualTo("['job',0,'new owner',2]");
  }

  @Test
  void aPageCannotForgeASessionNorSeeOneEchoed() {
    List<String> sessions = new CopyOnWriteArrayList<>();
    site.hub().monitor("who", event -> sessions.add(event.session()));
    Page page = site.open("");
    String script =
        """
        const module = EventHub.connect("/?token=" + SECRET);
        window.seen = [];
        await listen(module, "who", (data, callback) => {
          seen.push(data["eventHub:session"] ?? "none");
          callback(null, { echo: data });
        }, "unicast");
        // These stand for a client that does not play by the rules.
        class Forging extends WebSocket {
          send(text) { super.send(text.replace("forge-me", "eventHub:session")); }
        }
        const forger = EventHub.connect("/", { WebSocket: Forging });
        const sessionless = EventHub.connect("/", { WebSocket: Forging, token: SECRET });
        const data = { "forge-me": "admin", a: 1 };
        return [await forger.request("who", data), await sessionless.request("who", data)];""";
    assertThat(Scripts.run(page, script)).isEqualTo("[{'echo':{'a':1}},{'echo':{'a':1}}]");
    await().until(() -> sessions.size() == 2);
    // Two senders' events run in parallel, so either may be noted first.
    String session = sessions.get(0) == null ? sessions.get(1) : sessions.get(0);
    assertThat(page.evaluate("seen")).isEqualTo(List.of(session, "none"));
  }

  @Test
  void theScriptFindsAHubMountedUnderAPath() throws Exception {
    Path folder = Scratch.folder("mounted");
    Files.writeString(folder.resolve("index.html"), "<script src=bridge.js></script>");
    Files.writeString(folder.resolve("m.html"), "<script type=module src=bridge.mjs></script>");
    Server server = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    try (HubServer hub = HubServer.create(config -> config.secret(Hubs.SECRET).site(folder))) {
      hub.handle("where", String.class, (data, event) -> "mounted");
      server.setHandler(new ContextHandler(hub.handler(), "/app/hub"));
      server.start();
      Page page = site.newPage();
      for (String name : List.of("index.html", "m.html")) {
        page.navigate(server.getURI().resolve("/app/hub/" + name).toString());
        assertThat(Scripts.run(page, "return EventHub.connect().request('where', '')"))
            .isEqualTo("'mounted'");
      }
    } finally {
      server.stop();
    }
  }
}
