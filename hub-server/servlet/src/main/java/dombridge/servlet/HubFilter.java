package dombridge.servlet;

import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.servlet.internal.ContainerSession;
import dombridge.servlet.internal.ServletHub;
import dombridge.servlet.internal.ServletLogin;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterRegistration;
import jakarta.servlet.ServletContext;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.security.Principal;
import java.util.EnumSet;
import org.jspecify.annotations.Nullable;

/**
 * Serves a hub on the application's own port, below its context path.
 *
 * <pre>{@code
 * HubServer hub = HubServer.create(config -> {});
 * new HubFilter(hub).register(servletContext);
 * }</pre>
 *
 * <p>The hub's own URLs, such as {@code bridge.js}, are below {@code /dombridge}, and views are at
 * their routes. A page's user is the request's principal, and its connection ends for good when
 * that user's HTTP session does. The filter closes the hub when the application is undeployed.
 * Thread-safe.
 */
public final class HubFilter implements Filter {
  private final DefaultHubServer server;
  private final ServletHub hub;

  /** Serves a hub from {@link HubServer#create}, with its own URLs below {@code /dombridge}. */
  public HubFilter(HubServer hub) {
    this(hub, ServletHub.DEFAULT_PATH);
  }

  /**
   * Serves a hub with its own URLs below another path, which leaves out the context path.
   *
   * @throws IllegalArgumentException if that is no plain path, such as {@code /live}
   */
  public HubFilter(HubServer hub, String path) {
    this.server = (DefaultHubServer) hub;
    this.hub = new ServletHub(server, path);
  }

  /**
   * Adds this filter for every URL, after the filters that are declared already. To add it
   * yourself, map it to {@code /*} for REQUEST and ASYNC, with asynchronous support.
   *
   * @throws IllegalStateException if the application has started, or has a hub at this path already
   */
  public void register(ServletContext context) {
    FilterRegistration.Dynamic added = context.addFilter("DOMBridge at " + hub.path(), this);
    if (added == null) {
      throw new IllegalStateException("This application has a hub at " + hub.path() + " already.");
    }
    added.setAsyncSupported(true);
    added.addMappingForUrlPatterns(
        EnumSet.of(DispatcherType.REQUEST, DispatcherType.ASYNC), true, "/*");

    // An earlier filter may answer a request itself, as some frameworks do for all their pages.
    Filter first =
        (request, response, chain) -> {
          hub.noteSessionUse((HttpServletRequest) request);
          chain.doFilter(request, response);
        };
    FilterRegistration.Dynamic sessions = context.addFilter(added.getName() + ", sessions", first);
    sessions.setAsyncSupported(true);
    sessions.addMappingForUrlPatterns(null, false, "/*");
  }

  @Override
  public void doFilter(ServletRequest anyRequest, ServletResponse anyResponse, FilterChain chain)
      throws IOException, ServletException {
    var request = (HttpServletRequest) anyRequest;
    var response = (HttpServletResponse) anyResponse;
    if (!ServletHub.isFromClient(request)) {
      chain.doFilter(request, response);
      return;
    }
    hub.noteSessionUse(request);
    if (!hub.serveOwnUrl(
        request, response, hub.opensSocket(request) ? connectingLogin(request) : null)) {
      ContainerSession.watchForLogout(request, () -> servePage(request, response, chain));
    }
  }

  @Override
  public void destroy() {
    server.closeAndEndThreads();
  }

  private void servePage(
      HttpServletRequest request, HttpServletResponse response, FilterChain chain)
      throws IOException, ServletException {
    if (hub.hasView(request, path -> isApplications(request, path))) {
      hub.paint(request, response, new ServletLogin(hub.logins(), userOf(request), null)).send();
    } else {
      chain.doFilter(request, response);
    }
  }

  private ServletLogin connectingLogin(HttpServletRequest request) {
    return new ServletLogin(
        hub.logins(), userOf(request), ContainerSession.of(request, hub.logins()));
  }

  private static @Nullable String userOf(HttpServletRequest request) {
    Principal principal = request.getUserPrincipal();
    return principal == null ? null : principal.getName();
  }

  private static boolean isApplications(HttpServletRequest request, String path) {
    try {
      return request.getServletContext().getResource(path) != null;
    } catch (MalformedURLException e) {
      throw new UncheckedIOException(e);
    }
  }
}
