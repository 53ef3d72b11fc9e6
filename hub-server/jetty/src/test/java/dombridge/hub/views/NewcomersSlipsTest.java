package dombridge.hub.views;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.Loading;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each slip gets a message with its cause and its cure at the first try, without development mode.
 * Those that take a browser are in DevelopmentModeIT, and one of servlets is in FilterSuite.
 */
class NewcomersSlipsTest {
  private static final String HEAD =
      "<!doctype html><script src='/bridge.js' data-bridge></script>";

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  private HubServer hub;

  record Signup(String email, boolean news) {}

  static final class Bean {}

  @BeforeEach
  void start() {
    hub = hubs.start();
  }

  private ViewClient open(String body, Consumer<Tab> listeners) {
    return open(
        tab -> {
          listeners.accept(tab);
          return () -> Html.raw(body.startsWith("<!doctype") ? body : HEAD + body);
        });
  }

  private ViewClient open(View.Factory factory) {
    hub.view("/shop", factory);
    return ViewClient.visit(hubs, hub, "/shop");
  }

  private void assertWarns(String... parts) {
    await().pollInterval(Duration.ofMillis(10)).until(() -> log.text().contains(parts[0]));
    assertThat(log.linesWith(" WARN ")).singleElement().asString().contains(parts);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <!doctype html><button rel='dombridge save'>Save</button> | does not load bridge.js | Add <script src="/bridge.js" data-bridge>
          <!doctype html><script src='/bridge.js'></script><button rel='dombridge save'>Save</button> | without data-bridge | Add that attribute
          <!doctype html><script src='/bridge.js' data-bridge='main'></script><main></main><button rel='dombridge save'>Save</button> | outside data-bridge="main" | Move it inside
          <!doctype html><script src='/bridge.js' data-bridge /><button rel='dombridge save'>Save</button> | which /> does not end in HTML | Write </script>
          <button rel='dombridge svae'>Save</button> | marks a <button> as "svae", which nothing listens for | Did you mean "save"?
          <button rel='dombridge'>Save</button> | without an element type | rel="dombridge save"
          <button rel='save'>Save</button> | <button rel="save">, which is not marked | Give it rel="dombridge save"
          <button id='save'>Save</button> | <button id="save">, which is not marked | Give it rel="dombridge save"
          <button rel='dombrige save2'>Save</button> | which is no mark | Write the word dombridge, a space
          <button rel='dombridge:save'>Save</button> | which is no mark | Write the word dombridge, a space
          <form rel='dombridge save'><input id='email'><button>Save</button></form> | <input id="email"> in a marked form, without a name | Add a name attribute
          <form rel='dombridge save'><input name='a'><button type='button'>Save</button></form> | type="button" submits nothing | Remove that attribute
          <form action='/a'><p><form rel='dombridge save'><button>Save</button></form></form> | a <form> inside another, at line 1 | End the first with </form>
          <table><tr><form rel='dombridge save'><td><input name='a'></td></form></tr></table> | between the rows or cells of a table | Put it inside a cell
          <form rel='dombridge save'><textarea name='a'><button>Save</button></form> | <textarea> at line 1 without its end tag | Add </textarea>
          <main><div class='row'><button rel='dombridge save'>Save</button></main> | <div class="row"> at line 1 without its end tag | Add </div>
          <button rel='dombridge save'>Save<p>Thanks</p> | <button rel="dombridge save"> at line 1 without its end tag | Add </button>
          <form rel='dombridge save'><input name='a'><button>Save</button> | <form rel="dombridge save"> at line 1 without its end tag | Add </form>
          <a href="/help>Help</a><button rel="dombridge save">Save</button> | a <a> at line 1 that runs on | Add the quote or the >
          <!-- soon -><button rel='dombridge save'>Save</button> | a comment at line 1 that never ends | Add -->
          <p><button id='x' rel='dombridge save'>A</button><button id='x' rel='dombridge save'>B</button> | more than once | Give each its own id
          <button rel='dombridge save' data-dombridge-confrim='Sure?'>Save</button> | "data-dombridge-confrim" on <button | Did you mean data-dombridge-confirm?
          <a href='/a' data-dombridge-navigate>A</a> | which bridge.js does not know | Write data-navigate, on the script tag
          <p data-dombridge-sortable></p> | which bridge.js does not know | Remove it
          <input rel='dombridge save' data-dombridge-key='ArrowUp Enter'> | several keys in data-dombridge-key | in data-dombridge-keydown
          <input rel='dombridge save' data-dombridge-keydown='ArrowUp, Enter'> | the key "ArrowUp," | with spaces alone
          <input rel='dombridge save' data-dombridge-keydown='Enter Shift+Esc'> | the key "Esc" | Write Escape
          """)
  void inTheMarkup(String markup, String cause, String cure) {
    open(markup, tab -> tab.dom("save").on("do", event -> {}));

    assertWarns(cause, cure, "The view /shop ");
  }

  @ParameterizedTest
  @CsvSource({
    "draggable value='1', with a bare draggable, Write draggable=\"true\"",
    "draggable='true' data-id='1', so dragged() is empty, Add a value attribute"
  })
  void inWhatIsDragged(String attributes, String cause, String cure) {
    open(
        "<ul rel='dombridge list'><li " + attributes + ">A</li></ul>",
        tab -> tab.dom("list").on("drop", event -> {}));

    assertWarns(cause, cure);
  }

  @Test
  void documentedAttributesOddKeysAndALibrarysDraggingAreNoSlips() {
    String documented =
        Pattern.compile("data-dombridge-[a-z-]+")
            .matcher(Manual.page("docs/pages.md").text())
            .results()
            .map(name -> "<p " + name.group() + "></p>")
            .collect(Collectors.joining());
    assertThat(documented).contains("unsaved");

    // The one slip is reported last, so its warning shows that the check has ended.
    open(
        documented
            + "<a href=/>Home</a>"
            + "<p draggable='true' data-dombridge-key='Ctrl + ,' data-dombridge-keydown=', Ctrl+, +'></p>"
            + "<button rel='dombridge svae'>Save</button>",
        tab -> tab.dom("save").on("do", event -> {}));

    assertWarns("Did you mean \"save\"?");
  }

  @Test
  void htmlIsJoinedAsAString() {
    open(tab -> () -> Html.of(HEAD + "<ul>{}</ul>", "" + Html.of("<li>A</li>")));

    assertWarns("an Html that was turned into a String in <ul>", "Pass the Html itself");
  }

  @Test
  void aSlotIsGivenTheHolderOfItsValue() {
    var made = new AtomicReference<Tab>();
    open("", made::set);
    Saved<Integer> step = made.get().saved("step", int.class, 1);
    Loading<Integer> total = made.get().load(() -> 1);
    View panel = () -> Html.of("<p></p>");
    record Named(Html render) implements View {}

    assertThatThrownBy(() -> Html.of("<input value='{}'>", step)).hasMessageContaining("its get()");
    assertThatThrownBy(() -> Html.of("{}", total)).hasMessageContaining("render(loading, loaded)");
    assertThatThrownBy(() -> Html.of("{}", List.of(panel))).hasMessageContaining("tab.component");
    assertThat(Html.of("{}", new Named(Html.of(""))).markup()).startsWith("Named[");
  }

  @Test
  void markupPassedAsAString() {
    open(tab -> () -> Html.of(HEAD + "<p>{}</p>", "<button rel='dombridge save'>Save</button>"));

    assertWarns("shows a marked element as text in <p>", "Build it with Html.of");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          save       | keydwon | A listener of /shop asks for "keydwon", which no browser fires | did you mean "keydown"?
          save       | onClick | asks for "onClick", which no browser fires                     | did you mean "click"?
          save #save | do      | asks for "#save", which looks like a CSS selector              | the words of an element's rel
          save       | submit  | asks for "submit", which only a form fires                     | Mark the form instead
          """)
  void inTheListener(String types, String kind, String cause, String cure) {
    open(
        "<form><button rel='dombridge save'>Save</button></form>",
        tab -> tab.dom(types).on(kind, event -> {}));

    assertWarns(cause, cure);
  }

  @ParameterizedTest
  @CsvSource({"tab.dom(...).on", "tab.on", "tab.every", "tab.load"})
  void somethingIsAddedInRender(String call) {
    open(
        tab ->
            () -> {
              switch (call) {
                case "tab.on" -> tab.on("changed", event -> {});
                case "tab.every" -> tab.every(Duration.ofHours(1), () -> {});
                case "tab.load" -> tab.load(() -> 1);
                default -> tab.dom("save").on("do", event -> {});
              }
              return Html.of(HEAD);
            });

    assertWarns(
        "The view /shop calls " + call + " in render()", "Move that call to the constructor");
  }

  @Test
  void renderReloads() {
    open(
        tab -> {
          var total = tab.load(() -> 1);
          return () -> {
            total.reload();
            return Html.of(HEAD);
          };
        });

    assertWarns("The view /shop calls reload in render()", "Move that call to a listener");
  }

  @Test
  void aFieldIsNamedOtherwiseThanItsComponent() {
    hub.dom("join").on("do", event -> event.form(Signup.class));

    hubs.page(hub).request("dombridge:do:join", "{'form':{'mail':'a@b.c','_csrf':'x'}}");

    assertWarns(
        "the field \"mail\", which the record Signup lacks",
        "component \"email\"",
        "the same name");
  }

  @Test
  void aFormIsBoundToAClassOrAskedOfAButtonOutsideIt() {
    hub.dom("bean").on("do", event -> event.form(Bean.class));
    hub.dom("join").on("do", event -> event.form(Signup.class));

    hubs.page(hub).request("dombridge:do:bean", "{'form':{}}");

    assertThat(log.text()).contains("\"dombridge:do:bean\" failed", "A form binds to a record");
    assertThat(hubs.page(hub).request("dombridge:do:join", "{}").at("/error/message").asText())
        .isEqualTo("This event has no form: mark the form or its submit button");
  }

  @Test
  void aTemplateHasPrintfSlots() {
    hub.view("/shop", tab -> () -> Html.of("<p>%s</p>", "Hello"));

    Http.get(hub.uri(), "/shop");

    assertThat(log.text())
        .contains(
            "render() of the view /shop failed",
            "Write one {} for each",
            "NewcomersSlipsTest.java");
  }

  @Test
  void aRouteIsWrittenAsInAnotherFramework() {
    hub.view("/orders/:id", tab -> () -> Html.of(HEAD));
    hub.view("/items/{id}", tab -> View.redirect(tab.param("ID")));

    Http.get(hub.uri(), "/items/1");

    assertWarns("The route /orders/:id matches only that very text", "write {id}");
    assertThat(log.text()).contains("The factory of the view /items/{id} failed", "has no {ID}");
    assertThatThrownBy(() -> hub.view("orders", tab -> View.redirect("/")))
        .hasMessageContaining("such as /tickets/{id}");
  }

  @Test
  void thePageIsOpenedFromTheEditorsOwnServer() {
    hubs.socket(hub, "Origin: http://localhost:63342");

    assertWarns("Refused a page from http://localhost:63342", "--allow-origin");
  }
}
