package dombridge.hub.web;

import dombridge.hub.runtime.Tokens;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpMethod;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** Serves files from the class path: compressed once, and revalidated by ETag. */
public final class AssetRoute extends Handler.Abstract {
  private static final List<String> CLIENT_FILES =
      List.of(
          "bridge.js",
          "bridge.js.map",
          "bridge.mjs",
          "bridge.mjs.map",
          "bridge.d.ts",
          "jquery.js",
          "yui3.js");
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
  private final HttpFields headers;

  /** Serves each path from its resource, with these headers beside the usual ones. */
  public AssetRoute(Map<String, String> resourceByPath, HttpFields headers) {
    this.resourceByPath = resourceByPath;
    this.headers = headers;
  }

  /** Returns the route for bridge.js and its companions. */
  public static AssetRoute forClient() {
    Map<String, String> resources = new HashMap<>();
    CLIENT_FILES.forEach(file -> resources.put("/" + file, "/dombridge/client/" + file));
    // Another origin can import a module only with this header; the files hold nothing private.
    return new AssetRoute(
        resources, HttpFields.build().put(HttpHeader.ACCESS_CONTROL_ALLOW_ORIGIN, "*"));
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    String resource = resourceByPath.get(String.valueOf(Request.getPathInContext(request)));
    if (resource == null) {
      return false;
    }
    if (!HttpMethod.GET.is(request.getMethod()) && !HttpMethod.HEAD.is(request.getMethod())) {
      response.getHeaders().put(HttpHeader.ALLOW, "GET, HEAD");
      return PlainText.send(response, callback, HttpStatus.METHOD_NOT_ALLOWED_405, "Use GET.");
    }
    Asset asset = LOADED.computeIfAbsent(resource, AssetRoute::load);
    boolean gzip = request.getHeaders().getQualityCSV(HttpHeader.ACCEPT_ENCODING).contains("gzip");
    ByteBuffer body = (gzip ? asset.gzipped : asset.plain).slice();
    response
        .getHeaders()
        .add(headers)
        .put(HttpHeader.ETAG, "W/" + asset.tag)
        .put(HttpHeader.VARY, "Accept-Encoding")
        .put(HttpHeader.CACHE_CONTROL, "no-cache")
        .put(HttpHeader.CONTENT_LENGTH, body.remaining())
        .put("X-Content-Type-Options", "nosniff");
    if (request.getHeaders().getValuesList(HttpHeader.IF_NONE_MATCH).stream()
        .anyMatch(tags -> tags.contains(asset.tag))) {
      response.setStatus(HttpStatus.NOT_MODIFIED_304);
      callback.succeeded();
      return true;
    }
    if (gzip) {
      response.getHeaders().put(HttpHeader.CONTENT_ENCODING, "gzip");
    }
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, asset.type);
    response.write(true, body, callback);
    return true;
  }

  private static Asset load(String resource) {
    // Through the loader, since on the module path bridge.js is in another module.
    try (InputStream in =
        AssetRoute.class.getClassLoader().getResourceAsStream(resource.replaceFirst("^/", ""))) {
      if (in == null) {
        throw new IllegalStateException(
            resource + " is missing from the class path; rebuild with Maven.");
      }
      byte[] plain = in.readAllBytes();
      String tag = '"' + Tokens.encode(MessageDigest.getInstance("SHA-256").digest(plain)) + '"';
      String type =
          TYPES.getOrDefault(resource.substring(resource.lastIndexOf('.') + 1), "text/plain");
      return new Asset(
          ByteBuffer.wrap(plain), ByteBuffer.wrap(gzip(plain)), tag, type + ";charset=utf-8");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    var bytes = new ByteArrayOutputStream();
    try (var out =
        new GZIPOutputStream(bytes) {
          {
            def.setLevel(Deflater.BEST_COMPRESSION);
          }
        }) {
      out.write(plain);
    }
    return bytes.toByteArray();
  }
}
