package dombridge.hub.internal.jetty;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import org.eclipse.jetty.http.MimeTypes;
import org.eclipse.jetty.http.content.HttpContent;
import org.eclipse.jetty.http.content.ResourceHttpContentFactory;
import org.eclipse.jetty.io.ByteBufferPool;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ResourceHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.URIUtil;
import org.eclipse.jetty.util.resource.ResourceFactory;

/** Serves a folder, with no listings, no dot files and no way out of it. */
final class SiteHandler extends ResourceHandler {
  private static final String INDEX = "index.html";

  private static final Map<String, String> TEXT_TYPES =
      Map.of("html", "text/html", "css", "text/css", "txt", "text/plain");

  private final Path root;

  /** Serves this folder, whose files may change at any time. */
  SiteHandler(Path folder) {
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

  // Jetty's default keeps files in memory, and would serve an edited page stale for a while.
  @Override
  protected HttpContent.Factory newHttpContentFactory(ByteBufferPool.Sized buffers) {
    var types = new MimeTypes.Mutable();
    TEXT_TYPES.forEach(
        (extension, type) -> types.addMimeMapping(extension, type + ";charset=utf-8"));
    return new ResourceHttpContentFactory(getBaseResource(), types, buffers);
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws Exception {
    String path = Request.getPathInContext(request);
    if (path == null || !isPublished(URIUtil.decodePath(path))) {
      return false;
    }
    response.getHeaders().put("X-Content-Type-Options", "nosniff");
    return super.handle(request, response, callback);
  }

  private boolean isPublished(String path) {
    if (path.contains("/.") || path.contains("\\")) {
      return false;
    }
    try {
      Path file = root.resolve(path.replaceFirst("^/+", ""));
      // The real path, since a link may lead outside or to a dot file.
      Path real = (Files.isDirectory(file) ? file.resolve(INDEX) : file).toRealPath();
      if (!real.startsWith(root) || !Files.isRegularFile(real)) {
        return false;
      }
      for (Path part : root.relativize(real)) {
        if (part.toString().startsWith(".")) {
          return false;
        }
      }
      return true;
    } catch (IOException | InvalidPathException absent) {
      return false;
    }
  }
}
