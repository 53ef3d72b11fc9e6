package dombridge.hub.limits;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The browsers at one loopback address. Closing it cuts all that they have open. Thread-safe. */
final class Visitor implements AutoCloseable {
  private static final Pattern TOKEN = Pattern.compile("\"dombridge-view\" content=\"([^\"]+)");
  private static final Pattern COOKIE = Pattern.compile("Set-Cookie: ([^;]+)");

  private final URI hub;
  private final String from;
  private final Queue<Socket> sockets = new ConcurrentLinkedQueue<>();
  private final Queue<RawClient> pages = new ConcurrentLinkedQueue<>();

  Visitor(URI hub, String from) {
    this.hub = hub;
    this.from = from;
  }

  /** Sends a GET, and leaves its response unread. */
  Socket ask(String path, String... headers) {
    try {
      var socket = new Socket();
      sockets.add(socket);
      socket.bind(new InetSocketAddress(from, 0));
      socket.setReceiveBufferSize(16 * 1024);
      socket.setSoTimeout(30_000);
      socket.connect(new InetSocketAddress(hub.getHost(), hub.getPort()));
      String head = "GET " + path + " HTTP/1.0\r\n" + String.join("\r\n", headers);
      socket.getOutputStream().write((head.strip() + "\r\n\r\n").getBytes(UTF_8));
      return socket;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String read(Socket socket) {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads responses in parallel, and returns their statuses. */
  static List<String> readAtOnce(List<Socket> asked) {
    List<CompletableFuture<String>> statuses =
        asked.stream()
            .map(
                each ->
                    CompletableFuture.supplyAsync(
                        () -> statusOf(read(each)), WorkerPool.reserved()))
            .toList();
    return statuses.stream().map(CompletableFuture::join).toList();
  }

  static String statusOf(String response) {
    return response.substring(9, 12);
  }

  /** Closes a socket with a reset. */
  static void drop(Socket socket) {
    try (socket) {
      if (!socket.isClosed()) {
        socket.setSoLinger(true, 0);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  RawClient connect(String... headers) {
    var page = new RawClient(from, hub, headers).hello("");
    pages.add(page);
    return page;
  }

  /** Loads a view and takes it over. Returns null if the hub has no room for either step. */
  RawClient tryVisit(String path) {
    String paint = read(ask(path));
    if (statusOf(paint).equals("503")) {
      return null;
    }
    String query = path.replaceFirst("[^?]*\\??", "");
    RawClient page = connect("Cookie: " + find(COOKIE, paint));
    JsonNode reply =
        page.request(
            "dombridge:open-view",
            "{'token':'" + find(TOKEN, paint) + "','query':'" + query + "'}");
    if (List.of("OVERLOADED", "RESTARTING").contains(RawClient.code(reply))) {
      page.leave();
      return null;
    }
    assertThat(reply.get("error")).isNull();
    acknowledge(page);
    return page;
  }

  RawClient visit(String path) {
    RawClient page = tryVisit(path);
    assertThat(page).as("the view at %s, for %s", path, from).isNotNull();
    return page;
  }

  /** Loads a view, clicks, subscribes, asks, downloads and uploads, and throws unless all works. */
  void checkIsServed(String path) {
    RawClient tab = visit(path);
    assertThat(tab.request("dombridge:do:add", "{}").get("error")).isNull();
    tab.leave();

    RawClient page = connect().on("news");
    assertThat(page.request("quick", "null").path("data").asText()).isEqualTo("served");
    assertThat(page.request("downloads", "1").get("error")).isNull();
    String address = page.event("eventHub:patch").at("/data/0/value").asText();
    assertThat(read(ask("/hub/download/" + address, page.cookieHeader()))).endsWith("\r\n!");
    String form = "{'form':{'file':{'name':'a','type':'','size':1,'base64':'IQ=='}}}";
    assertThat(page.request("dombridge:do:file", form).path("data").asText()).isEqualTo("stored");
    page.leave();
  }

  /** Opens a view in one tab after another until the hub refuses, and returns the tabs. */
  List<RawClient> fillWithViews(String path) {
    return Stream.generate(() -> tryVisit(path))
        .limit(100)
        .takeWhile(page -> page != null)
        .toList();
  }

  /** Sends a frame in ever more pages, a thousand times each, until the hub refuses it. */
  void fillWith(String keys) {
    for (int pageCount = 0; pageCount < 50; pageCount++) {
      RawClient page = connect();
      for (int i = 0; i < 990; i++) {
        page.start(keys.formatted(i));
      }
      if (String.join("", page.sync().messages).contains("The hub is full")) {
        return;
      }
    }
    throw new AssertionError("The hub never refused " + keys);
  }

  /** Has pages ask for a hundred downloads each, and leave. */
  void abandonDownloads(int pageCount) {
    for (int i = 0; i < pageCount; i++) {
      RawClient page = connect();
      assertThat(page.request("downloads", "100").get("error")).isNull();
      page.leave();
    }
  }

  @Override
  public void close() {
    sockets.forEach(Visitor::drop);
    pages.forEach(RawClient::close);
  }

  private static void acknowledge(RawClient page) {
    long counted =
        page.messages.stream()
            .flatMap(String::lines)
            .filter(line -> line.startsWith("{\"op\":\"emit") || line.startsWith("{\"op\":\"reply"))
            .count();
    page.send("{'op':'ack','n':" + counted + "}");
  }

  private static String find(Pattern pattern, String response) {
    Matcher found = pattern.matcher(response);
    assertThat(found.find()).as(() -> pattern + " after " + response.lines().findFirst()).isTrue();
    return found.group(1);
  }
}
