package dombridge.browser.libraries;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AlpineIT {
  @RegisterExtension final LibraryPage live = new LibraryPage(Library.ALPINE);

  record Order(String name, int count, boolean gift, List<String> tag) {}

  @Test
  void whatAlpineShowsHidesAndStylesStaysSo() throws InterruptedException {
    Page page =
        live.open(
            """
            <style>[x-cloak] { display: none }</style>
            <div x-data="{ open: false }" x-init="document.body.classList.add('dark')" x-cloak>
              <button id=toggle class="button ${tone}" :class="{ active: open }" :aria-expanded=open
                  @click="open = !open" x-text="open ? 'Less' : 'More'">Loading</button>
              <section x-show=open style="order: ${tick}">
                <p>Seen ${tick} times</p><button rel="dombridge press" value=5>Like</button>
              </section>
            </div>""");
    Locator toggle = page.locator("#toggle");
    assertThat(toggle).isVisible();
    assertThat(toggle).hasText("More");
    assertThat(page.locator("section")).isHidden();
    assertThat(page.locator("body")).hasClass("dark");

    toggle.click();
    live.view.set("tone", "urgent");
    live.assertLive("section p");
    assertThat(toggle).hasText("Less");
    assertThat(toggle).containsClass("button urgent active");
    assertThat(toggle).hasAttribute("aria-expanded", "true");
    page.click("section button");
    assertThat(live.view.nextEvent().value()).isEqualTo("5");

    toggle.click();
    live.view.set("tone", "");
    live.awaitRedraws();
    assertThat(toggle).hasClass(Pattern.compile("^button ?$"));
    assertThat(page.locator("section")).isHidden();
  }

  @Test
  void whatTemplatesMadeKeepsItsPlaceAmongDrawnElements() {
    live.view.set("hint", "Old hint");
    Page page =
        live.open(
            """
            <div x-data="{ items: ['a', 'b'], help: true }">
              <button id=add @click="items.push('c')">Add</button>
              <button id=help @click="help = !help">Help</button>
              <ul>
                ${first}
                <template x-for="item in items" :key=item><li x-text=item></li></template>
                <li>Total ${tick}</li>
                ${last}
              </ul>
              <template x-if=help><p class=hint>${hint}</p></template>
              <p class=footer>Footer ${tick}</p>
            </div>""");
    Locator items = page.locator("li:not(:has-text('Total'))");
    assertThat(items).hasText(new String[] {"a", "b"});
    assertThat(page.locator(".hint")).hasText("Old hint");

    page.click("#add");
    live.view.set("first", "<li>first</li>");
    live.view.set("last", "<li>last</li>");
    live.assertLive("li:has-text('Total')");
    assertThat(items).hasText(new String[] {"first", "a", "b", "c", "last"});
    assertThat(page.locator("li").nth(4)).containsText("Total");

    page.click("#help");
    live.view.set("first", "");
    live.view.set("hint", "New hint");
    live.assertLive(".footer");
    assertThat(items).hasText(new String[] {"a", "b", "c", "last"});
    assertThat(page.locator(".hint")).hasCount(0);

    page.click("#help");
    live.assertLive(".footer");
    assertThat(page.locator(".hint")).hasText("New hint");
  }

  @Test
  void aFormSendsWhatItsModelHolds() throws InterruptedException {
    Page page =
        live.open(
            """
            <form rel="dombridge press" x-data="{ name: 'Ada', count: 1, gift: false, tags: ['red'] }">
              <p>${tick} in stock</p>
              <input name=name x-model=name placeholder="Customer ${tick}">
              <input name=count type=number x-model.number=count>
              <button id=more type=button @click="count++; gift = true; tags.push('blue')">More</button>
              <input name=gift type=checkbox x-model=gift>
              <input name=tag type=checkbox value=red x-model=tags>
              <input name=tag type=checkbox value=blue x-model=tags>
              <output x-text="name + ' wants ' + count"></output>
              <button id=order>Order</button>
            </form>""");
    assertThat(page.locator("[name=name]")).hasValue("Ada");

    page.locator("[name=name]").press("End");
    page.keyboard().type(" L.");
    page.click("#more");
    live.assertLive("form p");
    assertThat(page.locator("output")).hasText("Ada L. wants 2");

    page.click("#order");
    var order = new Order("Ada L.", 2, true, List.of("red", "blue"));
    assertThat(live.view.nextEvent().form(Order.class)).isEqualTo(order);

    // The answer's redraw must not part the fields from the model either.
    live.awaitRedraws();
    page.click("#order");
    assertThat(live.view.nextEvent().form(Order.class)).isEqualTo(order);
  }

  @Test
  void componentsAndWhatTheyTeleportComeAndGoWithRedraws() {
    String counter =
        """
        <div id=%1$s x-data="{ count: 0 }">
          <button @click=count++>Count</button>
          <template x-teleport=body><aside class=%1$s x-text=count></aside></template>
        </div>""";
    live.view.set("old", counter.formatted("old"));
    Page page = live.open("${new}${old}<footer>${tick}</footer>");

    page.click("#old button");
    live.assertLive("footer");
    assertThat(page.locator("body > aside.old")).hasText("1");

    live.view.set("new", counter.formatted("new"));
    page.dblclick("#new button");
    live.assertLive("footer");
    assertThat(page.locator("body > aside")).hasText(new String[] {"1", "2"});

    live.view.set("old", "");
    assertThat(page.locator("#old, .old")).hasCount(0);
    page.click("#new button");
    live.assertLive("footer");
    assertThat(page.locator("body > aside")).hasText("3");
  }
}
