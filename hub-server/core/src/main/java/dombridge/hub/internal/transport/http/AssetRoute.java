package dombridge.hub.internal.transport.http;

import dombridge.hub.internal.util.Digests;
import dombridge.hub.internal.util.RandomTokens;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.Deflater;
import org.jspecify.annotations.Nullable;

/** Serves files from the class path: compressed once, and revalidated by ETag. */
public final class AssetRoute implements Route {
  private static final List<String> CLIENT_FILES =
      List.of("bridge.js", "bridge.js.map", "bridge.mjs", "bridge.d.ts", "jquery.js", "yui3.js");
  private static final Map<String, String> TYPES =
      Map.of(
          "js", "text/javascript",
          "mjs", "text/javascript",
          "map", "application/json",
          "css", "text/css",
          "html", "text/html");
  private static final Map<String, Asset> LOADED = new ConcurrentHashMap<>();

  private record Asset(ByteBuffer plain, ByteBuffer gzipped, String tag, String type) {}

  private final Map<String, String> resourceByPath;
  private final Map<String, String> headers;

  /** Serves each path from its resource, with these headers beside the usual ones. */
  public AssetRoute(Map<String, String> resourceByPath, Map<String, String> headers) {
    this.resourceByPath = resourceByPath;
    this.headers = headers;
  }

  /** Returns the route for bridge.js and its companions. */
  public static AssetRoute forClient() {
    Map<String, String> resources = new HashMap<>();
    CLIENT_FILES.forEach(file -> resources.put("/" + file, "dombridge/client/" + file));
    // One map fits both, and a copy would add a twelfth to the size of all the jars.
    resources.put("/bridge.mjs.map", "dombridge/client/bridge.js.map");
    // Another origin can import a module only with this header; the files hold nothing private.
    return new AssetRoute(resources, Map.of("Access-Control-Allow-Origin", "*"));
  }

  @Override
  public boolean handle(HttpExchange exchange) {
    String resource = resourceByPath.get(exchange.path());
    if (resource == null) {
      return false;
    }
    if (exchange.method().matches("GET|HEAD")) {
      send(exchange, LOADED.computeIfAbsent(resource, AssetRoute::load));
    } else {
      exchange.refuseMethod("GET", "HEAD");
    }
    return true;
  }

  private void send(HttpExchange exchange, Asset asset) {
    boolean gzip = Gzip.isAcceptedBy(exchange);
    ByteBuffer body = (gzip ? asset.gzipped : asset.plain).slice();
    headers.forEach(exchange::addHeader);
    exchange.addHeader("ETag", "W/" + asset.tag);
    exchange.addHeader("Vary", "Accept-Encoding");
    exchange.addHeader("Cache-Control", "no-cache");
    exchange.addHeader("Content-Length", String.valueOf(body.remaining()));
    exchange.addHeader("X-Content-Type-Options", "nosniff");
    if (exchange.headerItems("If-None-Match").stream().anyMatch(tag -> tag.contains(asset.tag))) {
      exchange.send(304, ByteBuffer.allocate(0));
      return;
    }
    if (gzip) {
      exchange.addHeader("Content-Encoding", "gzip");
    }
    exchange.addHeader("Content-Type", asset.type);
    exchange.send(200, body);
  }

  // On the module path, the loader finds only the resources of open packages, such as bridge.js.
  private static @Nullable InputStream open(String resource) {
    InputStream own = AssetRoute.class.getResourceAsStream("/" + resource);
    return own != null ? own : AssetRoute.class.getClassLoader().getResourceAsStream(resource);
  }

  private static Asset load(String resource) {
    try (InputStream in = open(resource)) {
      if (in == null) {
        throw new IllegalStateException(
            resource + " is missing from the class path; rebuild with Maven.");
      }
      byte[] plain = in.readAllBytes();
      String tag = '"' + RandomTokens.encode(Digests.sha256(plain)) + '"';
      String type =
          TYPES.getOrDefault(resource.substring(resource.lastIndexOf('.') + 1), "text/plain");
      return new Asset(
          ByteBuffer.wrap(plain),
          ByteBuffer.wrap(Gzip.compress(plain, 0, Deflater.BEST_COMPRESSION)),
          tag,
          type + ";charset=utf-8");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
