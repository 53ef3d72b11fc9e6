package dombridge.hub.testing;

import dombridge.hub.FormFile;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Page;
import dombridge.hub.Upload;
import dombridge.wire.Names;
import java.net.URI;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A browser tab: it sends what bridge.js would, and keeps what it is sent.
 *
 * <p>A page from {@link TestHub#visit} has a document, which follows its view's drawings and page
 * updates. Each action then takes the first enabled element that fits its arguments, and throws
 * AssertionError if there is none. A form sends what it holds for the fields that are not given; an
 * empty list unticks a box. After a {@code navigate}, {@code signIn} or {@code signOut}, the next
 * page is loaded when the test next reads the document or acts in it, and that call throws as
 * {@code visit} would. Any other page has no document, and sends what it is told to.
 *
 * <p>Each action returns when its listener has answered, and by then every page can see that
 * listener's patches. An action that fails throws the {@link HubException} that a browser would be
 * told of: NO_LISTENER, BAD_DATA, LISTENER_FAILED, TIMEOUT after ten seconds, or the listener's
 * own. Its cause is what the listener threw. Thread-safe.
 */
public final class TestPage implements AutoCloseable {
  private final TestTab tab;
  private final List<String> scope;

  TestPage(TestTab tab) {
    this(tab, List.of());
  }

  private TestPage(TestTab tab, List<String> scope) {
    this.tab = tab;
    this.scope = scope;
  }

  /**
   * Returns the present markup, once the hub's listeners and views have come to rest.
   *
   * @throws IllegalStateException if the page is not from {@link TestHub#visit}, as does every
   *     method that needs a document
   */
  public String markup() {
    return tab.settle().read(document -> document.markupOf(document.scope(scope)));
  }

  /**
   * Returns the text of the first element that fits a CSS selector.
   *
   * @throws AssertionError if there is none
   */
  public String text(String selector) {
    return tab.settle().read(document -> document.scope(narrowed(selector)).text());
  }

  /** Returns the text of each element that fits a CSS selector. */
  public List<String> texts(String selector) {
    return tab.settle().read(document -> document.texts(document.scope(scope), selector));
  }

  /**
   * Returns what the first control that fits a CSS selector holds now: its text, its chosen
   * options' values joined by commas, or a box's value if it is ticked.
   *
   * @throws AssertionError if there is none
   */
  public String value(String selector) {
    return tab.settle()
        .read(page -> String.join(",", page.controls.shown(page.scope(narrowed(selector)))));
  }

  /**
   * Waits until an element that fits a CSS selector has exactly this text: for timers, and work in
   * the background.
   *
   * @throws AssertionError if none has within ten seconds
   */
  public TestPage awaitText(String selector, String text) {
    tab.awaitText(document -> document.textsIfAny(scope, selector), text, selector);
    return this;
  }

  /**
   * Returns this same page, confined to the first element that fits a CSS selector: its actions,
   * links and selectors find only that element and those in it. The element is looked up at each
   * use, which throws AssertionError if there is none.
   */
  public TestPage within(String selector) {
    tab.catchUp();
    return new TestPage(tab, narrowed(selector));
  }

  /**
   * Returns the texts of the {@link Page#notice}s that this page has shown, oldest first. They do
   * not fade. A failure's notice is not among them, since its action throws.
   */
  public List<String> notices() {
    if (tab.page().view != null) {
      tab.settle();
    }
    tab.page().link.settle();
    return tab.inbox.notices();
  }

  /** Returns the path and query of the present address, or the whole URL of another site. */
  public String address() {
    return tab.settle().url().toString().replaceFirst("^" + Addresses.HOME, "/");
  }

  /**
   * Follows the first link with this text. Returns this page if only the query changes, and
   * otherwise closes it and returns the new one.
   *
   * @throws AssertionError if there is no such link
   */
  public TestPage follow(String linkText) {
    TestView view = tab.settle();
    String href = view.read(document -> new TestAction(document, scope).link(linkText));
    URI next = Addresses.resolve(view.url(), href);
    if (!Addresses.haveSamePath(view.url(), next)) {
      return new TestPage(tab.leaveFor(next));
    }
    view.followLink(next, () -> request(Names.VIEW_ADDRESS, view.address()));
    return scope.isEmpty() ? this : new TestPage(tab);
  }

  /**
   * Ends the view and has it made again, as a restart of the hub would. It keeps its address and
   * what it has {@linkplain dombridge.hub.Tab#saved saved}, but not its fields. Unlike a browser,
   * the page does not report what had been typed.
   */
  public TestPage restartView() {
    tab.restartView();
    return this;
  }

  /** Sets the time zone of this view and of those that the page goes on to, at first this JVM's. */
  public TestPage inZone(ZoneId zone) {
    tab.settle().setZone(zone);
    tab.settle();
    return this;
  }

  /** Opens another page in the same session, as a second tab of one browser is. */
  public TestPage openTab() {
    return new TestPage(tab.openAnother());
  }

  /** Sets the address that later events report, at first {@code http://localhost/}. */
  public TestPage at(String pathOrUrl) {
    tab.at(pathOrUrl);
    return this;
  }

  /** Returns the connection's id, as listeners see it. Each page that is loaded has its own. */
  public String connection() {
    return tab.page().connection;
  }

  /** Returns the session key, as listeners see it. */
  public String session() {
    return tab.page().session;
  }

  /** Asks to be drawn, as a page does when it has loaded. */
  public Reply domReady() {
    return request(Names.DOM_READY, Map.of("url", tab.url().toString()));
  }

  /** Clicks an element of this type. */
  public Reply click(String elementType) {
    return fire("do", elementType, Map.of());
  }

  /** Clicks an element that has these {@code data-*} attributes, named as in its dataset. */
  public Reply click(String elementType, Map<String, String> dataset) {
    return fire("do", elementType, Map.of("data", dataset));
  }

  /** Clicks a button that has this {@code value}. */
  public Reply click(String elementType, String value) {
    return fire("do", elementType, Map.of("value", value));
  }

  /** Clicks a button that has this {@code value} and these {@code data-*} attributes. */
  public Reply click(String elementType, String value, Map<String, String> dataset) {
    return fire("do", elementType, Map.of("value", value, "data", dataset));
  }

  /** Submits a visited page's form as it stands. */
  public Reply submit(String elementType) {
    return fire("do", elementType, Map.of("type", "submit"));
  }

  /**
   * Submits a form. As from a browser, each field is a String or a List of them, a ticked box is
   * {@code "on"}, and an unticked one is left out. The fields of a {@code LinkedHashMap} keep their
   * order; others are sorted by name. Give a small file as a {@link FormFile}, for an {@link
   * Upload} too. These fields replace any that an earlier call gave for the form, so one that is
   * left out now has its drawn value again.
   */
  public Reply submit(String elementType, Map<String, ?> fields) {
    return fire("do", elementType, Map.of("type", "submit", "form", FieldOrder.of(fields)));
  }

  /** Types in a field, which then holds this value. */
  public Reply input(String elementType, String value) {
    return fire("input", elementType, Map.of("value", value));
  }

  /**
   * Types in one field of a marked form, which then holds these fields, given as for {@link
   * #submit}. Leave passwords out, as a browser does.
   */
  public Reply input(String elementType, String changedField, Map<String, ?> fields) {
    return fire("input", elementType, Map.of("field", changedField, "form", FieldOrder.of(fields)));
  }

  /** Like {@link #input(String, String, Map)}, for the form's {@code change}. */
  public Reply change(String elementType, String changedField, Map<String, ?> fields) {
    return fire(
        "change", elementType, Map.of("field", changedField, "form", FieldOrder.of(fields)));
  }

  /**
   * Presses a key, such as {@code Enter}, {@code Space} or {@code Ctrl+K}, and sends its {@code
   * keydown}. It types nothing, and submits no form.
   *
   * @throws AssertionError if a browser would not send it: the element cannot take the focus, or
   *     its {@code data-dombridge-keydown} lacks the key
   */
  public Reply press(String elementType, String key) {
    return new EventSender(tab, scope).press(elementType, PressedKey.parse(key));
  }

  /**
   * Drags the element with this value, from anywhere in the page, and drops it on the first half of
   * an element of this type. Choose among several with {@link #within}.
   *
   * @throws AssertionError if no {@code draggable="true"} element has that value
   */
  public Reply drop(String elementType, String dragged) {
    return new EventSender(tab, scope).drop(elementType, dragged, false);
  }

  /** Like {@link #drop}, on the element's second half. */
  public Reply dropAfter(String elementType, String dragged) {
    return new EventSender(tab, scope).drop(elementType, dragged, true);
  }

  /** Sends an element's {@code visible}, once. With no layout, the kit never does so by itself. */
  public Reply scrollIntoView(String elementType) {
    return fire("visible", elementType, Map.of());
  }

  /**
   * Fires any kind of DOM event.
   *
   * @param data the relay's keys, such as {@code value}, {@code checked}, {@code id}, {@code key}
   *     and {@code data}; {@code type} and {@code url} are filled in if absent
   */
  public Reply fire(String kind, String elementType, Map<String, ?> data) {
    return new EventSender(tab, scope).fire(kind, elementType, data);
  }

  /** Sends a request, as the page's own script would. */
  public Reply request(String name, @Nullable Object data) {
    return tab.request(tab.page(), name, data);
  }

  /** Keeps, for {@link #takeEvents}, the events that fit this pattern and that a page may hear. */
  public TestPage listen(String pattern) {
    tab.listen(pattern);
    return this;
  }

  /** Returns the patches sent to this page since they were last taken, oldest first. */
  public List<Patch> takePatches() {
    return take(tab.inbox.patches);
  }

  /** Returns the events that it {@linkplain #listen listened} for, since they were last taken. */
  public List<Received> takeEvents() {
    return take(tab.inbox.events);
  }

  /**
   * Takes patches up to the first that fits, and returns that one: for work that goes on after its
   * listener has answered.
   *
   * @throws AssertionError if none comes within ten seconds
   */
  public Patch awaitPatch(Predicate<Patch> wanted) {
    return tab.inbox.awaitPatch(wanted);
  }

  /**
   * Takes patches up to the first {@link Page#download}, and returns that file.
   *
   * @throws AssertionError if none comes within ten seconds
   * @throws HubException LISTENER_FAILED if its writer throws
   */
  public FormFile awaitDownload() {
    Patch download = awaitPatch(patch -> patch.action().equals("download"));
    return TestDownload.fetch(tab.hub.context(), String.valueOf(download.value()), session());
  }

  /** Tells whether it is still connected: neither closed nor kicked. */
  public boolean isOpen() {
    return tab.page().link.isOpen();
  }

  /** Leaves, and returns once the {@link Hub#onDisconnected} listeners have run. */
  @Override
  public void close() {
    tab.close();
  }

  private List<String> narrowed(String selector) {
    return Stream.concat(scope.stream(), Stream.of(selector)).toList();
  }

  private <T> List<T> take(BlockingQueue<T> queue) {
    tab.page().link.settle();
    List<T> taken = new ArrayList<>();
    queue.drainTo(taken);
    return taken;
  }
}
