package dombridge.hub.docs;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import dombridge.hub.Admission;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.RawClient;
import io.javalin.Javalin;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.handler.ContextHandler;
import org.eclipse.jetty.util.Callback;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class JavaReferenceTest {
  record Signup(String email) {}

  record Order(String item, int count) {}

  record Quote(int cents) {}

  @RegisterExtension final Hubs hubs = new Hubs();
  private final String secret = Hubs.SECRET;

  @Test
  void everySampleIsRunHere() {
    Manual.page("docs/java.md").assertJavaSamplesAreIn(getClass());
  }

  @Test
  void startingAndJoining() {
    HubServer server =
        HubServer.start(config -> config.port(0).secret(secret).publicEvents("price:*"));
    HubClient client = HubClient.connect(server.uri().toString(), secret);

    RawClient page = hubs.page(hubs.closeLater(server)).on("price:tea");
    hubs.closeLater(client).emit("price:tea", 350);
    assertThat(page.event("price:tea").get("data").asInt()).isEqualTo(350);
  }

  @Test
  void mounting() throws Exception {
    var jetty = new Server(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
    hubs.closeLater(jetty::stop);
    jetty.setHandler(
        new Handler.Abstract() {
          @Override
          public boolean handle(Request request, Response response, Callback callback) {
            Content.Sink.write(response, true, "yours", callback);
            return true;
          }
        });

    HubServer hub = HubServer.create(config -> config.secret(secret));
    jetty.setHandler(
        new Handler.Sequence(new ContextHandler(hub.handler(), "/live"), jetty.getHandler()));

    hubs.closeLater(hub);
    jetty.start();
    assertBothAreServed(jetty.getURI(), hub);
  }

  @Test
  void mountingInJavalin() {
    HubServer hub = HubServer.create(config -> config.secret(secret));
    Javalin app =
        Javalin.create(
            config -> {
              config.jetty.modifyServer(
                  jetty ->
                      jetty.setHandler(
                          new Handler.Sequence(new ContextHandler(hub.handler(), "/live"))));
              config.routes.get("/", context -> context.result("yours"));
            });
    hubs.closeLater(app::stop);
    hubs.closeLater(hub);
    app.start("127.0.0.1", 0);

    assertBothAreServed(URI.create("http://127.0.0.1:" + app.port() + "/"), hub);
  }

  private void assertBothAreServed(URI server, Hub hub) {
    hub.handle("ask", Void.class, (none, event) -> "answer");
    RawClient page = hubs.closeLater(new RawClient(server.resolve("/live/"))).hello("");

    assertThat(Http.get(server, "/").text()).isEqualTo("yours");
    assertThat(Http.get(server, "/live/bridge.js").text()).contains("EventHub");
    assertThat(page.request("ask", "1").get("data").asText()).isEqualTo("answer");
  }

  @Test
  void listeningToPages() {
    HubServer hub = hubs.start();

    hub.dom("signup")
        .on(
            "do",
            event -> {
              Signup form = event.form(Signup.class);
              event.page().text("#status", "Welcome, " + form.email());
              hub.pages().append("#members", Html.of("<li>{}</li>", form.email()));
            });

    RawClient page = hubs.page(hub);
    page.request("dombridge:do:signup", "{'form':{'email':'a&b'}}");
    assertThat(page.takeEvents())
        .extracting(frame -> frame.at("/data/0/value").asText())
        .containsExactly("Welcome, a&b", "<li>a&amp;b</li>");
  }

  @Test
  void eventsAndRequests() {
    HubServer hub = hubs.start();
    var audit = new Heard<String>();

    hub.on("order:*", Order.class, (order, event) -> audit.add(event.name() + " " + order.item()));
    hub.emit("order:placed", new Order("tea", 2));

    hub.handle(
        "price:quote",
        Order.class,
        (order, event) -> {
          if (order.count() < 1) {
            throw new HubException("TOO_FEW", "Order at least one.");
          }
          return new Quote(order.count() * 350);
        });
    CompletableFuture<Quote> quote = hub.request("price:quote", new Order("tea", 2), Quote.class);

    assertThat(audit.next()).isEqualTo("order:placed tea");
    assertThat(result(quote)).isEqualTo(new Quote(700));
    assertThat(failure(hub.request("price:quote", new Order("tea", 0), Quote.class)).code())
        .isEqualTo("TOO_FEW");
  }

  @Test
  void data() {
    record Total(int netCents) {}
    HubServer hub =
        hubs.start(
            config -> {
              config.objectMapper(
                  mapper -> mapper.setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE));
            });
    hub.handle(
        "order:count", new TypeReference<List<Order>>() {}, (orders, event) -> orders.size());
    hub.handle("total", Total.class, (total, event) -> total.netCents());

    RawClient page = hubs.page(hub);
    assertThat(page.request("order:count", "[{'item':'tea','count':2}]").get("data").asInt())
        .isOne();
    assertThat(page.request("total", "{'net_cents':7}").get("data").asInt()).isEqualTo(7);
  }

  @Test
  void roomsAndPresence() {
    HubServer hub = hubs.start();

    hub.onConnected(
        who -> {
          if (!who.isTrusted()) {
            hub.room("lobby").join(hub.page(who.connection())).text("#news", "Someone came in.");
          }
        });

    RawClient page = hubs.page(hub);
    assertThat(page.event("eventHub:patch").at("/data/0/value").asText())
        .isEqualTo("Someone came in.");
  }

  @Test
  void yourOwnLogin() {
    Map<String, String> logins = new ConcurrentHashMap<>(Map.of("ticket", "ada"));
    HubServer hub =
        hubs.start(
            config -> {
              config.authenticate(
                  handshake -> {
                    String user = logins.get(String.valueOf(handshake.cookie("login")));
                    return user == null ? Admission.refused("Log in first.") : Admission.as(user);
                  });
            });

    hub.handle("who", Void.class, (none, event) -> event.user());
    assertThat(hubs.page(hub, "Cookie: login=ticket").request("who", "1").get("data").asText())
        .isEqualTo("ada");
    assertThat(hubs.socket(hub).send("{'op':'hello','v':1}").closeCode()).isEqualTo("UNAUTHORIZED");

    hub.dom("logout")
        .on(
            "do",
            event -> {
              logins.values().removeIf(user -> user.equals(event.user()));
              hub.session(event.session()).navigate("/login");
              hub.session(event.session()).kick();
            });

    RawClient page = hubs.page(hub, "Cookie: login=ticket").emit("dombridge:do:logout", "{}");
    assertThat(page.event("eventHub:patch").at("/data/0/value").asText()).isEqualTo("/login");
    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
    RawClient reloaded = hubs.socket(hub, "Cookie: login=ticket");
    assertThat(reloaded.send("{'op':'hello','v':1}").closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void replacingAModule() {
    HubServer server = hubs.start();
    List<HubClient> modules = new ArrayList<>();
    for (String version : List.of("v1", "v2")) {
      HubClient hub = hubs.module(server);
      modules.add(hub);

      hub.onReplaced(name -> hub.close());
      hub.handle("user:add", String.class, (name, event) -> "added by " + version);
    }

    assertThat(result(server.request("user:add", "ada", String.class))).isEqualTo("added by v2");
    await().until(() -> !modules.get(0).isConnected());
  }
}
