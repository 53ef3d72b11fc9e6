package dombridge.hub.testing;

import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.connection.ConnectionRegistry;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.transport.TransportContext;
import dombridge.hub.internal.util.RandomTokens;
import java.net.URI;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A real hub for one test. It opens no port and writes no file, and its pages follow the same trust
 * rules as a browser's. Thread-safe.
 *
 * <pre>{@code
 * try (TestHub test = TestHub.start()) {
 *   test.hub().dom("greet").on("do", event -> event.page().text("#out", "Hello"));
 *   TestPage page = test.openPage();
 *   page.click("greet");
 *   assertEquals(List.of(Patch.text("#out", "Hello")), page.takePatches());
 * }
 * }</pre>
 */
public final class TestHub implements AutoCloseable {
  private final DefaultHubServer hub;
  private final FailureCauses causes = new FailureCauses();

  private final boolean ownsHub;

  private TestHub(DefaultHubServer hub, boolean ownsHub) {
    this.ownsHub = ownsHub;
    this.hub = hub;
    hub.observeFailures(causes::add);
  }

  /** Starts one with the default settings, a random secret and no rate limit. */
  public static TestHub start() {
    return start(config -> {});
  }

  /**
   * Starts one with more settings, such as {@link HubConfig#publicEvents}. Its pages make no HTTP
   * request, so an authenticator is not asked; see {@link #openPageAs}.
   *
   * @throws IllegalArgumentException if a setting is wrong
   */
  public static TestHub start(Consumer<HubConfig> configure) {
    Consumer<HubConfig> defaults = config -> config.secret(RandomTokens.unguessable()).maxRate(0);
    return new TestHub((DefaultHubServer) HubServer.create(defaults.andThen(configure)), true);
  }

  /**
   * Opens its pages on a hub that is running already, with the application's own listeners. Use one
   * at a time for a hub. Closing it closes its pages, and leaves the hub and itself usable.
   */
  public static TestHub of(HubServer hub) {
    return new TestHub((DefaultHubServer) hub, false);
  }

  /** Returns the hub to add the listeners under test to. */
  public Hub hub() {
    return hub;
  }

  /**
   * Connects a page with a session of its own, and returns once the {@link Hub#onConnected}
   * listeners have run. It sends nothing yet, not even {@link TestPage#domReady}.
   */
  public TestPage openPage() {
    return open(defaultUser());
  }

  /** Like {@link #openPage}, for a page that was admitted as this user. */
  public TestPage openPageAs(String user) {
    return open(user);
  }

  /**
   * Opens a view by its path and query, in a session of its own, and follows its redirects. The
   * page's actions find their element in the view's markup.
   *
   * @throws dombridge.hub.HubException NOT_FOUND, FORBIDDEN or LISTENER_FAILED, where a browser
   *     would get a 404, a 403 or a 500. Its cause is what the view threw.
   */
  public TestPage visit(String path) {
    return load(defaultUser(), path);
  }

  /** Like {@link #visit}, for this user. */
  public TestPage visitAs(String user, String path) {
    return load(user, path);
  }

  /** Closes its pages, and the hub if it started that. */
  @Override
  public void close() {
    if (ownsHub) {
      hub.close();
    } else if (!hub.closed().isDone()) {
      TransportContext parts = hub.context();
      PageClient.await(
          parts
              .loop()
              .ask(
                  () -> {
                    parts
                        .connections()
                        .end(
                            each -> each.isInProcess() && !each.identity().trusted(),
                            ConnectionRegistry.LOGIN_ENDED);
                    return null;
                  }));
    }
  }

  private TestPage open(@Nullable String user) {
    return new TestPage(new TestTab(hub, causes, RandomTokens.unguessable(), user, null));
  }

  private TestPage load(@Nullable String user, String path) {
    URI url = Addresses.resolve(Addresses.HOME, path);
    return new TestPage(TestTab.visit(hub, causes, RandomTokens.unguessable(), user, url));
  }

  /** Returns nobody, or the user that the hosting application's test runs as. */
  private @Nullable String defaultUser() {
    HostRequest request = hub.testRequestOf(null);
    return request == null ? null : request.user();
  }
}
