package dombridge.browser.libraries;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ShoelaceIT {
  @RegisterExtension final LibraryPage live = new LibraryPage(Library.SHOELACE);

  record Ticket(int id, String title, String owner, boolean urgent) {}

  record Comment(String text) {}

  @Test
  void controlsKeepWhatTheUserEnteredAndAFormSendsIt() throws InterruptedException {
    Page page =
        live.open(
            """
            <form rel="dombridge press">
              <input type=hidden name=id value=7>
              <sl-input name=title label=Title value=Printer help-text="Seen ${tick} times"></sl-input>
              <sl-checkbox name=urgent>Urgent for <span>${tick}</span> s</sl-checkbox>
              <sl-button type=submit>Save</sl-button>
              <sl-select name=owner label=Owner value=ada>
                <sl-option value=ada>Ada, busy for ${tick} s</sl-option>
                ${option}
                <sl-option value=cy>Cy</sl-option>
              </sl-select>
            </form>""");

    page.locator("sl-input input").press("End");
    page.keyboard().type(" on");
    live.assertLive("sl-input [part=form-control-help-text]");
    page.keyboard().type(" fire");
    page.click("sl-checkbox [part~=control]");
    live.assertLive("sl-checkbox > span");

    page.click("sl-select [part=combobox]");
    live.view.set("option", "<sl-option value=bob>Bob</sl-option>");
    live.assertLive("sl-option[value=ada]");
    page.click("sl-option[value=bob]");
    live.awaitRedraws();
    assertThat(page.locator("sl-select [part=display-input]")).hasValue("Bob");
    assertThat(page.locator("sl-checkbox input")).isChecked();

    page.click("sl-button");
    var ticket = new Ticket(7, "Printer on fire", "bob", true);
    assertThat(live.view.nextEvent().form(Ticket.class)).isEqualTo(ticket);

    live.awaitRedraws();
    page.locator("sl-input input").press("Enter");
    assertThat(live.view.nextEvent().form(Ticket.class)).isEqualTo(ticket);
  }

  @Test
  void aDialogStaysOpenWhileItsContentChangesAndItsFormIsSent() throws InterruptedException {
    Page page =
        live.open(
            """
            <sl-button id=open onclick="document.querySelector('sl-dialog').show()">Reply</sl-button>
            <sl-dialog label="Seen ${tick} times">
              <form rel="dombridge press">${warning}<sl-input name=text autofocus></sl-input></form>
              <sl-button id=drop slot=footer rel="dombridge press" data-id=7>Drop</sl-button>
            </sl-dialog>""");

    page.click("#open");
    assertThat(page.locator("sl-input input")).isFocused();
    page.keyboard().type("half");
    live.view.set("warning", "<p>Somebody else is typing</p>");
    live.assertLive("sl-dialog [part=title]");
    assertThat(page.locator("form > p")).isVisible();
    assertThat(page.locator("html")).containsClass("sl-scroll-lock");

    page.keyboard().type(" done\n");
    assertThat(live.view.nextEvent().form(Comment.class)).isEqualTo(new Comment("half done"));
    page.click("#drop");
    assertThat(live.view.nextEvent().dataset()).isEqualTo(Map.of("id", "7"));

    page.keyboard().press("Escape");
    live.awaitRedraws();
    assertThat(page.locator("sl-dialog [part=panel]")).isHidden();
    assertThat(page.locator("html")).not().containsClass("sl-scroll-lock");
  }

  @Test
  void tabsOfAFormStayChosenAndComeAndGoWithRedraws() throws InterruptedException {
    Page page =
        live.open(
            """
            <form rel="dombridge press">
              <input type=hidden name=id value=7>
              <sl-tab-group>
                <sl-tab slot=nav panel=main>Main</sl-tab>
                ${tab}
                <sl-tab slot=nav panel=more>More</sl-tab>
                <sl-tab-panel name=main><sl-input name=title value=Printer></sl-input></sl-tab-panel>
                ${panel}
                <sl-tab-panel name=more>
                  <p>Open for ${tick} s</p><sl-checkbox name=urgent>Urgent</sl-checkbox>
                </sl-tab-panel>
              </sl-tab-group>
              <button id=save>Save</button>
            </form>""");

    page.click("sl-tab[panel=more]");
    page.click("sl-checkbox [part~=control]");
    live.view.set("tab", "<sl-tab slot=nav panel=people>People</sl-tab>");
    live.view.set(
        "panel", "<sl-tab-panel name=people><sl-input name=owner></sl-input></sl-tab-panel>");
    live.assertLive("sl-tab-panel > p");
    assertThat(page.locator("sl-tab[active]")).hasText("More");

    page.click("sl-tab[panel=people]");
    page.fill("sl-input[name=owner] input", "bob");
    live.awaitRedraws();
    assertThat(page.locator("sl-tab-panel:visible")).hasAttribute("name", "people");
    page.click("#save");
    assertThat(live.view.nextEvent().form(Ticket.class))
        .isEqualTo(new Ticket(7, "Printer", "bob", true));

    page.click("sl-tab[panel=more]");
    live.view.set("tab", "");
    live.view.set("panel", "");
    live.assertLive("sl-tab-panel > p");
    assertThat(page.locator("sl-tab")).hasText(new String[] {"Main", "More"});
    page.click("#save");
    assertThat(live.view.nextEvent().data(JsonNode.class).path("form").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("id", "title", "urgent");
  }
}
