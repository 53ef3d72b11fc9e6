package dombridge.browser.views;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.Audience;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Heard;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs one scenario in the test kit and in Chromium, and compares the pages after every step. */
class KitParityIT {
  private static final String FORM =
      """
      <!doctype html><html><link rel=icon href=data:,><script src=/bridge.js data-bridge></script>
      <h1 class='big'>Title</h1><ul><li>one<li>two</ul><table><tr id=row><td>cell</table>
      <form id=f rel='dombridge f' data-dombridge-debounce=0>
        <input type=hidden name=id value=7>
        <input id=name name=name value='Ada' rel='dombridge name' data-dombridge-keydown=Escape>
        <textarea id=note name=note>Note</textarea>
        <select id=size name=size><option>S<option>M<option>L</select>
        <select id=tags name=tags multiple><option selected>x<option>y<option>z</select>
        <input id=news type=checkbox name=news>
        <input id=red type=radio name=hue value=red checked><input id=tan type=radio name=hue value=tan>
        <input id=sky type=radio name=hue value=sky>
        <output>0</output><button id=save>Save</button>
      </form>
      <div id=rows><p>Pen <input class=n rel='dombridge n'><p>Ink <input class=n rel='dombridge n'></div>
      <div id=chart data-dombridge-keep><b>first</b></div><progress max=9></progress>
      <dialog id=d><p>Sure?</p><button id=no>No</button><button id=yes autofocus>Yes</button></dialog>
      <button id=go rel='dombridge go'>Go</button>""";

  private static final String READ_CONTROLS =
      """
      () => [...document.querySelectorAll("input,select,textarea")].map(each =>
        each.selectedOptions ? [...each.selectedOptions].map(option => option.value).join()
        : /checkbox|radio/.test(each.type) && !each.checked ? "" : each.value)""";

  // The steps come faster than any user's.
  @RegisterExtension final Site site = new Site().configure(config -> config.maxRate(10_000));

  private final Heard<String> heard = new Heard<>();
  private volatile String drawing = FORM;
  private Page browser;
  private TestPage kit;
  private int steps;

  private View form(Tab tab) {
    tab.on("draw", event -> {});
    tab.dom("f").on("do", this::hear);
    tab.dom("f").on("change", event -> {});
    tab.dom("name n").on("input", this::hear);
    tab.dom("name").on("keydown", this::hear);
    tab.dom("go").on("do", event -> event.page().notice("Saved").navigate("/next?a=1"));
    return () -> Html.raw(drawing);
  }

  private void hear(DomEvent event) {
    boolean isForm = event.elementType().equals("f");
    heard.add(
        event.selector() + " " + event.value() + event.key() + (isForm ? event.fields() : ""));
  }

  @Test
  void bothShowTheSame() {
    site.hub().view("/", this::form);
    site.hub().view("/next", tab -> () -> Html.raw(FORM.replace("Title", "Next")));
    browser = Layout.open(site.newPage(), site.url("/"));
    try (TestHub test = TestHub.of(site.hub())) {
      kit = test.visit("/");
      compare();
      updatesChangeTheMarkupUntilTheNextRedraw();
      enteredValuesStayUntilTheMarkupOverrulesThem();
      rowsKeepTheirOwnText();
      dialogsTakeTheFocusAndGiveItBack();

      browser.click("#go");
      kit.click("go");
      assertThat(browser.locator("h1")).hasText("Next");
      assertThat(browser.locator("dombridge-notice")).hasText(kit.notices().toArray(String[]::new));
      assertThat(browser).hasURL(site.url(kit.address()));
      assertThat(browser.locator("html")).hasAttribute("data-dombridge-state", "open");
      compare();
    }
  }

  private void updatesChangeTheMarkupUntilTheNextRedraw() {
    update(all -> all.text("h1", "<x>").toggleClass("h1", "on", true).attr("li", "title", "t"));
    update(all -> all.append("ul", Html.of("<li>end")).prepend("tbody", Html.of("<tr><td>top")));
    update(all -> all.remove("li:nth-child(2)").toggleClass("h1", "big", false));
    update(all -> all.replace("#row", Html.of("<tr id=row><td>a<tr><td>b")));
    update(all -> all.value("output", "5").value("progress", "3").value("[name=id]", "8"));
    update(all -> all.attr("html", "lang", "de").html("#chart", Html.of("<i>second</i>")));
    submit();
    redraw("<b>first</b>", "<b>third</b>");
  }

  private void enteredValuesStayUntilTheMarkupOverrulesThem() {
    act(() -> browser.fill("#name", "Bob"), () -> kit.input("name", "Bob"));
    act(() -> browser.press("#name", "Escape"), () -> kit.press("name", "Escape"));
    redraw("value='Ada'", "value='Cy'");
    update(
        all -> all.value("#note", "Mine").value("#size", "L").values("#tags", List.of("y", "z")));
    update(all -> all.checked("#news", true).value("[name=hue]", "tan"));
    redraw("<option>M", "<option>XS<option>M");
    update(all -> all.text("[type=radio]:checked + input ~ output", "after the choice"));
    submit();
    redraw("value='Cy'", "value='Di'");
    redraw("value=sky>", "value=sky checked>");
    redraw("<option>L", "");
    update(all -> all.text("#note", "Theirs"));
    update(all -> all.value("#name", "Eve").focus("#name").attr("#name", "value", "Flo"));
    update(all -> all.reset("#f"));
    redraw("Title", "Heading");
    submit();

    browser.check("#news");
    kit.change("f", "news", Map.of("news", "on"));
    compare();
    update(all -> all.html("#f", Html.of("<p><input id=news type=checkbox name=news></p>")));
    redraw("Heading", "Title");
  }

  private void rowsKeepTheirOwnText() {
    act(
        () -> browser.fill("#rows p:last-child input", "2"),
        () -> kit.within("#rows p:last-child").input("n", "2"));
    redraw("<p>Pen <input class=n rel='dombridge n'>", "<p>A <input class=n><p>B <input class=n>");
    redraw("<p>A <input class=n>", "");
    redraw("id=rows", "id=others");
  }

  private void dialogsTakeTheFocusAndGiveItBack() {
    update(all -> all.focus("#note").focus("h1").focus("#no"));
    update(all -> all.showModal("#d").focus("#name"));
    redraw("Sure?", "Really?");
    update(all -> all.closeDialog("#d"));
    update(all -> all.remove("#note"));
  }

  private void submit() {
    act(() -> browser.click("#save"), () -> kit.submit("f"));
  }

  private void act(Runnable inBrowser, Runnable inKit) {
    inBrowser.run();
    String fromBrowser = heard.next();
    inKit.run();
    assertThat(heard.next()).as("the event after step %d", steps).isEqualTo(fromBrowser);
    compare();
  }

  private void update(Consumer<Audience> update) {
    update.accept(site.hub().pages());
    compare();
  }

  private void redraw(String part, String replacement) {
    assertThat(drawing).contains(part);
    drawing = drawing.replace(part, replacement);
    site.hub().emit("draw");
    compare();
  }

  private void compare() {
    // The kit waits for the hub to rest, so this update is the last that the browser gets.
    kit.markup();
    String step = String.valueOf(++steps);
    site.hub().pages().attr("html", "data-step", step);
    assertThat(browser.locator("html")).hasAttribute("data-step", step);
    assertThat(browser.locator("[aria-busy]")).hasCount(0);

    Element inKit = Jsoup.parse(kit.markup()).expectFirst("html");
    assertThat(normalised(inKit))
        .as("the markup at step %s", step)
        .isEqualTo(normalised(Jsoup.parse(browser.content()).expectFirst("html")));
    assertThat(inKit.select("input,select,textarea").stream().map(e -> kit.value(pathOf(e))))
        .as("the values at step %s", step)
        .isEqualTo(browser.evaluate(READ_CONTROLS));
    int focused =
        (int)
            browser.evaluate(
                "[...document.body.querySelectorAll('*')].indexOf(document.activeElement)");
    String expected = focused < 0 ? ":not(*)" : pathOf(inKit.select("body *").get(focused));
    assertThat(List.of(kit.texts(":focus").size(), kit.texts(expected + ":focus").size()))
        .as("the focus at step %s, on %s", step, expected)
        .containsOnly(focused < 0 ? 0 : 1);
  }

  private static String pathOf(Element element) {
    return element.nameIs("body")
        ? "body"
        : pathOf(element.parent()) + ">:nth-child(" + (element.elementSiblingIndex() + 1) + ")";
  }

  /** Leaves out what only bridge.js adds, and sorts attributes, whose order means nothing. */
  private static String normalised(Element page) {
    Element html = page.clone().removeAttr("data-dombridge-state");
    html.select("head,dombridge-notices").remove();
    for (Element each : html.getAllElements()) {
      List<Attribute> attributes = new ArrayList<>(each.attributes().clone().asList());
      attributes.sort(Comparator.comparing(Attribute::getKey));
      each.clearAttributes();
      attributes.forEach(attribute -> each.attr(attribute.getKey(), attribute.getValue()));
    }
    return html.outerHtml();
  }
}
