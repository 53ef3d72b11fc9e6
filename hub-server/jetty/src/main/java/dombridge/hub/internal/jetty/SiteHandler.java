package dombridge.hub.internal.jetty;

import static java.util.Objects.requireNonNullElse;

import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.util.WarnOnceLog;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import java.util.regex.Pattern;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.server.CompressionConfig;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpURI;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.content.HttpContent;
import org.eclipse.jetty.http.content.ResourceHttpContentFactory;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ResourceHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.ResourceFactory;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Serves a folder, with no listings, no dot files but {@code /.well-known} and no way out. */
final class SiteHandler extends ResourceHandler {
  private static final String INDEX = "index.html";
  private static final String WELL_KNOWN = ".well-known";
  private static final String METHODS = "GET, HEAD, OPTIONS";
  private static final Properties TYPES = readTypes();
  private static final Pattern COMPRESSIBLE =
      Pattern.compile("(text/.*|.*[/+](json|xml|javascript|wasm|yaml|toml)|font/[ot]tf)(;.*)?");
  private static final int SMALLEST_COMPRESSED_BYTES = 1024;

  private final Path root;
  private final MimeTypes types = new Types();
  private final WarnOnceLog unreadable =
      new WarnOnceLog(LoggerFactory.getLogger(SiteHandler.class), "The hub may not read {}.");

  private SiteHandler(Path folder) {
    try {
      this.root = folder.toRealPath();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the site " + folder + ".", e);
    }
    setBaseResource(ResourceFactory.of(this).newResource(root));
    setWelcomeFiles(INDEX);
    setDirAllowed(false);
    setEtags(true);
    setCacheControl("no-cache");
  }

  /** Returns a handler for this folder, whose files may change at any time. */
  static Handler compressed(Path folder) {
    var site = new SiteHandler(folder);
    var gzip = new GzipCompression();
    gzip.setMinCompressSize(SMALLEST_COMPRESSED_BYTES);
    var compression = new CompressionHandler(site);
    compression.putCompression(gzip);
    compression.putConfiguration(
        "/", CompressionConfig.builder().compressIncludeMethod("GET").build());
    return new Handler.Wrapper(compression) {
      @Override
      public boolean handle(Request request, Response response, Callback callback)
          throws Exception {
        String path = decodedPath(request);
        Path file = path == null ? null : site.find(path);
        if (path == null || file == null) {
          return false;
        }
        // A range of a compressed stream would be no range of the file.
        boolean compress =
            COMPRESSIBLE.matcher(site.types.getMimeByExtension(file.toString())).matches()
                && !request.getHeaders().contains(HttpHeader.RANGE);
        return (compress ? compression : site).handle(withPath(request, path), response, callback);
      }
    };
  }

  // Jetty's default keeps files in memory, and would serve an edited page stale for a while.
  @Override
  protected HttpContent.Factory newHttpContentFactory(ByteBufferPool.Sized buffers) {
    return new ResourceHttpContentFactory(getBaseResource(), types, buffers);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    response.getHeaders().put("X-Content-Type-Options", "nosniff");
    if (request.getMethod().matches("GET|HEAD")) {
      return super.handle(request, response, callback);
    }
    response.getHeaders().put(HttpHeader.ALLOW, METHODS);
    response.setStatus(request.getMethod().equals("OPTIONS") ? 204 : 405);
    callback.succeeded();
    return true;
  }

  /** Returns the file at this path, or null if there is none or it is not published. */
  private @Nullable Path find(String path) {
    if (path.replaceFirst("^/" + Pattern.quote(WELL_KNOWN) + "(?=/|$)", "").contains("/.")
        || path.contains("\\")) {
      return null;
    }
    try {
      Path named = root.resolve(path.substring(1));
      Path file = Files.isDirectory(named) ? named.resolve(INDEX) : named;
      // The real path, since a link may lead outside or to a dot file.
      Path real = file.toRealPath();
      return real.startsWith(root) && Files.isRegularFile(real) && !isHidden(real) ? file : null;
    } catch (AccessDeniedException e) {
      unreadable.warn(e.getFile());
      return null;
    } catch (IOException | InvalidPathException absent) {
      return null;
    }
  }

  private boolean isHidden(Path file) {
    Path wellKnown = root.resolve(WELL_KNOWN);
    for (Path part : (file.startsWith(wellKnown) ? wellKnown : root).relativize(file)) {
      if (part.toString().startsWith(".")) {
        return true;
      }
    }
    return false;
  }

  // From the path as it was sent, since Jetty's own has lost whatever followed a semicolon.
  private static @Nullable String decodedPath(Request request) {
    String sent = requireNonNullElse(request.getHttpURI().getPath(), "");
    String mount = JettyExchange.mountOf(request);
    if (!sent.startsWith(mount + "/")) {
      return null;
    }
    String path = URIUtil.decodePath(sent.substring(mount.length()).replace(";", "%3B"));
    return URIUtil.normalizePath(path.replaceAll("/+", "/"));
  }

  private static Request withPath(Request request, String path) {
    HttpURI uri =
        HttpURI.build(request.getHttpURI())
            .path(JettyExchange.mountOf(request) + URIUtil.encodePath(path))
            .asImmutable();
    return new Request.Wrapper(request) {
      @Override
      public HttpURI getHttpURI() {
        return uri;
      }
    };
  }

  private static Properties readTypes() {
    try (InputStream in = SiteHandler.class.getResourceAsStream("media-types.properties")) {
      var types = new Properties();
      types.load(in);
      return types;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Jetty's media types with those that it lacks. Text is UTF-8, and the unknown is a download. */
  private static final class Types extends MimeTypes {
    @Override
    public String getMimeByExtension(String file) {
      String extension = file.substring(file.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
      String type = TYPES.getProperty(extension, super.getMimeByExtension(file));
      if (type == null) {
        return "application/octet-stream";
      }
      return type.startsWith("text/") ? type + ";charset=utf-8" : type;
    }
  }
}
