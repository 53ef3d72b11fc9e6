package dombridge.browser.libraries;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BootstrapIT {
  @RegisterExtension final LibraryPage live = new LibraryPage(Library.BOOTSTRAP);

  record Note(int id, String text) {}

  @Test
  void aModalStaysOpenWhileItsContentChangesAndItsFormIsSent() throws InterruptedException {
    Page page =
        live.open(
            """
            <button id=open data-bs-toggle=modal data-bs-target=#editor>Edit</button>
            <div id=editor class="modal fade ${tone}" tabindex=-1 aria-hidden=true>
              <div class=modal-dialog><form class=modal-content rel="dombridge press">
                <h5 class=modal-title>Seen ${tick} times</h5>
                ${warning}
                <input type=hidden name=id value=7><input name=text class=form-control>
                <button id=save class="btn btn-primary">Save</button>
                <button id=drop type=button rel="dombridge press" value=7 data-bs-dismiss=modal>Drop</button>
              </form></div>
            </div>
            <script>
            addEventListener("shown.bs.modal", () => document.querySelector("[name=text]").focus());
            </script>""");
    Locator modal = page.locator("#editor");

    page.click("#open");
    assertThat(page.locator("[name=text]")).isFocused();
    page.keyboard().type("half");
    live.view.set("tone", "text-danger");
    live.view.set("warning", "<p class=alert>Somebody else is editing</p>");
    live.assertLive(".modal-title");
    assertThat(page.locator(".alert")).isVisible();
    assertThat(modal).containsClass("modal fade show text-danger");
    assertThat(modal).hasAttribute("aria-modal", "true");
    assertThat(modal.getAttribute("aria-hidden")).isNull();
    assertThat(page.locator("body")).containsClass("modal-open");
    assertThat(page.locator("body")).hasCSS("overflow", "hidden");
    assertThat(page.locator(".modal-backdrop")).hasCount(1);

    page.keyboard().type(" done");
    page.click("#save");
    assertThat(live.view.nextEvent().form(Note.class)).isEqualTo(new Note(7, "half done"));

    page.click("#drop");
    assertThat(live.view.nextEvent().value()).isEqualTo("7");
    assertThat(page.locator(".modal-backdrop")).hasCount(0);
    live.awaitRedraws();
    assertThat(modal).isHidden();
    assertThat(page.locator("body")).not().containsClass("modal-open");

    page.click("#open");
    live.assertLive(".modal-title");
  }

  @Test
  void theChosenTabStaysChosenAndADrawnOneCanBeChosen() throws InterruptedException {
    Page page =
        live.open(
            """
            <nav class="nav nav-tabs" role=tablist>
              ${firstTab}
              <button class="nav-link active" data-bs-toggle=tab data-bs-target=#inbox>Inbox</button>
              <button class="nav-link ${unread}" data-bs-toggle=tab data-bs-target=#sent>Sent</button>
            </nav>
            <div class=tab-content>
              ${firstPane}
              <div id=inbox class="tab-pane active">Inbox ${tick}</div>
              <div id=sent class=tab-pane>
                <p>Sent ${tick}</p><button rel="dombridge press" data-id=3>Recall</button>
              </div>
            </div>""");

    page.click("[data-bs-target='#sent']");
    live.view.set("unread", "fw-bold");
    live.assertLive("#sent p");
    assertThat(page.locator("#inbox")).isHidden();
    assertThat(page.locator(".nav-link.active.fw-bold")).hasAttribute("aria-selected", "true");
    page.click("#sent button");
    assertThat(live.view.nextEvent().dataset()).isEqualTo(Map.of("id", "3"));

    // The tabs have no ids, and the new one comes before those whose classes Bootstrap changed.
    live.view.set(
        "firstTab", "<button class=nav-link data-bs-toggle=tab data-bs-target=#spam>Spam</button>");
    live.view.set("firstPane", "<div id=spam class=tab-pane>No spam</div>");
    assertThat(page.locator(".nav-link")).hasText(new String[] {"Spam", "Inbox", "Sent"});
    assertThat(page.locator(".nav-link.active")).hasText("Sent");
    page.click("[data-bs-target='#spam']");
    live.awaitRedraws();
    assertThat(page.locator(".nav-link.active")).hasText("Spam");
    assertThat(page.locator(".tab-pane:visible")).hasText("No spam");
  }

  @Test
  void aDropdownStaysOpenAndInPlaceWhileItsItemsChange() throws InterruptedException {
    String item =
        "<li><button class=dropdown-item rel='dombridge press' value=%1$s>%1$s</button></li>";
    live.view.set("items", item.formatted("Ada") + item.formatted("Bob"));
    Page page =
        live.open(
            """
            <div class=dropdown>
              <button class="btn dropdown-toggle" data-bs-toggle=dropdown aria-expanded=false>Assign</button>
              <ul class=dropdown-menu style="min-width: ${width}0px">
                <li class=dropdown-header>${tick} waiting</li>${items}
              </ul>
            </div>""");
    Locator menu = page.locator(".dropdown-menu");

    page.click(".dropdown-toggle");
    assertThat(menu).hasAttribute("data-popper-placement", "bottom-start");
    Object placed = menu.evaluate("menu => menu.style.transform");
    live.view.set("width", "30");
    live.view.set("items", item.formatted("Bob") + item.formatted("Cy"));
    live.assertLive(".dropdown-header");
    assertThat(page.locator(".dropdown-item")).hasText(new String[] {"Bob", "Cy"});
    assertThat(page.locator(".dropdown-toggle")).hasAttribute("aria-expanded", "true");
    assertThat(menu).hasCSS("min-width", "300px");
    assertThat(menu.evaluate("menu => menu.style.transform")).isEqualTo(placed).isNotEqualTo("");

    page.keyboard().press("ArrowDown");
    page.keyboard().press("ArrowDown");
    live.awaitRedraws();
    page.keyboard().press("Enter");
    assertThat(live.view.nextEvent().value()).isEqualTo("Cy");
    assertThat(menu).isHidden();
  }

  @Test
  void tooltipsStayUpAndComeAndGoWithTheirElements() throws InterruptedException {
    Page page =
        live.open(
            """
            <div class=p-5>
              <button id=sync rel="dombridge press" data-id=1 data-bs-toggle=tooltip title="Sync now">
                Synced <span>${tick}</span>
              </button>
              ${more}
            </div>
            <script>
            const tips = new Map();
            function updateTips() {
              for (const each of document.querySelectorAll("[data-bs-toggle=tooltip]")) {
                tips.set(each, bootstrap.Tooltip.getOrCreateInstance(each, { animation: false }));
              }
              for (const [each, tip] of tips) if (!each.isConnected && tips.delete(each)) tip.dispose();
            }
            updateTips();
            document.addEventListener("dombridge:updated", updateTips);
            </script>""");
    Locator tooltip = page.locator(".tooltip");

    page.hover("#sync");
    assertThat(tooltip).hasText("Sync now");
    live.assertLive("#sync span");
    assertThat(tooltip).isVisible();
    // Bootstrap took the title away, or the browser would show a tooltip of its own.
    assertThat(page.getAttribute("#sync", "title")).isNull();
    assertThat(page.locator("#sync")).hasAttribute("aria-describedby", tooltip.getAttribute("id"));
    page.click("#sync");
    assertThat(live.view.nextEvent().dataset()).isEqualTo(Map.of("id", "1", "bsToggle", "tooltip"));
    page.click("#tick");
    assertThat(tooltip).hasCount(0);

    live.view.set(
        "more", "<button id=undo data-bs-toggle=tooltip title='Take it back'>Undo</button>");
    page.hover("#undo");
    live.awaitRedraws();
    assertThat(tooltip).hasText("Take it back");

    live.view.set("more", "");
    assertThat(page.locator("#undo")).hasCount(0);
    assertThat(tooltip).hasCount(0);
  }
}
