package dombridge.hub.testing;

import dombridge.hub.HubException;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Waits;
import dombridge.wire.Codes;
import java.net.URI;
import java.time.Duration;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The tab behind a {@link TestPage}, which goes from one page to the next. Thread-safe. */
final class TestTab {
  /** How many events in a row, each set off by the one before, a view's markup waits for. */
  private static final int MAX_CHAINED_EVENTS = 3;

  final DefaultHubServer hub;
  final PageInbox inbox = new PageInbox();

  private final FailureCauses causes;
  private final URI site;
  private final List<String> patterns = new CopyOnWriteArrayList<>();
  private volatile PageLoad page;
  private volatile URI url = Addresses.HOME;
  private volatile boolean isClosed;

  /** Opens a page that has this view, or with null no document. */
  TestTab(
      DefaultHubServer hub,
      FailureCauses causes,
      String session,
      @Nullable String user,
      @Nullable TestView view) {
    this.hub = hub;
    this.causes = causes;
    this.site = view == null ? Addresses.HOME : view.url();
    this.page = PageLoad.open(hub, causes, inbox, session, user, view);
  }

  static TestTab visit(
      DefaultHubServer hub, FailureCauses causes, String session, @Nullable String user, URI url) {
    return visit(new ViewLoader(hub, causes, session, user, ZoneId.systemDefault()), url);
  }

  private static TestTab visit(ViewLoader paint, URI url) {
    DefaultHubServer hub = paint.hub();
    if (hub.context().views().routeOf(url.getRawPath()) == null) {
      throw new HubException(Codes.NOT_FOUND, "No view has the address " + url.getPath() + ".");
    }
    var tab = new TestTab(hub, paint.causes(), paint.session(), paint.user(), paint.load(url, url));
    tab.settle();
    return tab;
  }

  /** Returns the page as it is, even if it has been sent elsewhere. */
  PageLoad page() {
    return page;
  }

  /** Returns the address that the events of a page with no document report. */
  URI url() {
    return url;
  }

  void at(String address) {
    url = url.resolve(address);
  }

  void listen(String pattern) {
    page.link.subscribe(pattern);
    patterns.add(pattern);
  }

  TestTab openAnother() {
    return new TestTab(hub, causes, page.session, page.user, null);
  }

  /** Closes this tab, and opens the address in the same session. */
  TestTab leaveFor(URI next) {
    close();
    return visit(new ViewLoader(hub, causes, page.session, page.user, viewOf(page).zone()), next);
  }

  /** Sends a request, and notes which notices are its listener's. */
  Reply request(PageLoad from, String name, @Nullable Object data) {
    forgetEarlierNotices(from);
    try {
      return from.request(name, data);
    } finally {
      forgetEarlierNotices(from);
    }
  }

  /** Returns the view, once the hub's listeners and views have come to rest. */
  TestView settle() {
    viewOf(page);
    for (int loads = 0; loads < ViewLoader.MAX_REDIRECTS; loads++) {
      for (int i = 0;
          i < MAX_CHAINED_EVENTS && Waits.atMost(PageClient.PATIENCE, hub.whenIdle());
          i++) {
        page.link.settle();
      }
      if (!depart()) {
        return catchUp();
      }
    }
    throw new AssertionError("The page is sent from one address to the next without end.");
  }

  /** Returns the view, with what has arrived so far. */
  TestView catchUp() {
    depart();
    PageLoad present = page;
    present.reportToView(viewOf(present));
    return viewOf(present);
  }

  /** Ends the view's object, and has another made. */
  void restartView() {
    TestView view = settle();
    String connection = page.connection;
    hub.context().loop().execute(() -> hub.context().router().views().end(connection));
    settle();
    view.reopen();
    settle();
  }

  /** Waits until one of the texts that the reader finds is this one. */
  void awaitText(Function<TestDocument, List<String>> reader, String wanted, String where) {
    long deadline = System.nanoTime() + PageClient.PATIENCE.toNanos();
    while (true) {
      CompletableFuture<Boolean> arrival = inbox.nextArrival();
      List<String> texts = catchUp().read(reader);
      if (texts.contains(wanted)) {
        return;
      }
      long left = deadline - System.nanoTime();
      if (left <= 0 || !Waits.atMost(Duration.ofNanos(left), arrival)) {
        throw new AssertionError(
            "%s did not come to have the text \"%s\". The texts are %s."
                .formatted(where, wanted, texts));
      }
    }
  }

  void close() {
    isClosed = true;
    page.close();
  }

  /** Loads the page that an update has sent the tab to, and tells whether there was one. */
  private synchronized boolean depart() {
    PageLoad old = page;
    Patch departure = old.departure();
    if (departure == null || isClosed) {
      return false;
    }
    URI here = viewOf(old).url();
    URI next = Addresses.resolve(here, Objects.toString(departure.value(), ""));
    boolean keepsSession = departure.action().equals("navigate");
    if (keepsSession && Addresses.isFragmentOf(here, next)) {
      old.stay();
      return false;
    }
    String session = keepsSession ? old.session : RandomTokens.unguessable();
    String user = keepsSession ? old.user : departure.name();
    TestView view = new ViewLoader(hub, causes, session, user, viewOf(old).zone()).load(next, site);
    old.close();
    inbox.turnPage();
    page = PageLoad.open(hub, causes, inbox, session, user, view);
    patterns.forEach(page.link::subscribe);
    page.reportToView(view);
    return true;
  }

  private void forgetEarlierNotices(PageLoad from) {
    if (from.departure() == null) {
      inbox.leaveNoticesBehind();
    }
  }

  private static TestView viewOf(PageLoad page) {
    TestView view = page.view;
    if (view == null) {
      throw new IllegalStateException("This page has no view; open it with TestHub.visit.");
    }
    return view;
  }
}
