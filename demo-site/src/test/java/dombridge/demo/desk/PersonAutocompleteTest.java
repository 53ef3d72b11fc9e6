package dombridge.demo.desk;

import static dombridge.demo.desk.Desk.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersonAutocompleteTest {
  @AutoClose private final TestHub test = Desk.start();
  private final TestPage ticket = test.visitAs("manager", "/desk/tickets/2000");
  private final TestPage row = test.visitAs("agent", "/desk").within("#ticket-2000");

  @ParameterizedTest
  @CsvSource({
    "ad, Enter, Ada Brandt",
    "ad, ArrowDown ArrowDown Enter, Adam Novak",
    "ad, ArrowUp Enter, Adriana Costa",
    "ad, ArrowUp ArrowDown Enter, Ada Brandt",
    "' NOV', Enter, Adam Novak",
    "ad, ArrowDown blur, Ada Brandt",
    "gra, blur, Grace Mensah",
    "gr, blur, Hana Sato",
    "gr, ArrowDown Escape, Hana Sato",
    "zz, ArrowDown Enter blur, Hana Sato",
    "gr, Escape ArrowDown Enter, Ada Brandt",
    "'', Enter, ''",
    "' ', blur, ''"
  })
  void aRowAssignsItsTicket(String typed, String keys, String chosen) {
    row.input("person", "hana");
    row.click("option", "HANA");

    row.input("person", typed);
    for (String key : keys.split(" ", -1)) {
      if (key.equals("blur")) {
        row.fire("blur", "person", Map.of());
      } else {
        row.press("person", key);
      }
    }

    assertThat(row.value("[role=combobox][aria-expanded=false]")).isEqualTo(chosen);
    assertThat(ticket.text("#assignee")).isEqualTo(chosen.isEmpty() ? "Nobody" : chosen);
  }

  @Test
  void itTellsAScreenReaderWhereTheArrowsAreAndWhenNobodyMatches() {
    row.input("person", "gr");
    row.press("person", "ArrowUp");
    assertThat(row.texts("[role=listbox]:not([hidden]) [role=option]"))
        .containsExactly("Grace Mensah", "Gregor Weiss");
    assertThat(row.texts("[id$=GREGOR][aria-selected=true]")).containsExactly("Gregor Weiss");
    assertThat(row.texts("[aria-expanded=true][aria-activedescendant$=GREGOR]")).hasSize(1);

    row.input("person", "<b>");
    assertThat(row.text("[role=status]")).isEqualTo("Nobody has that name.");
    assertThat(row.texts("[aria-activedescendant], [aria-expanded=true]")).isEmpty();
  }

  @Test
  void theEditorSavesItsTwoAndForgetsThemWhenItIsCancelled() {
    ticket.click("edit");
    choose("first-child", "ivan");
    ticket.within(".autocomplete:first-child").press("person", "Escape");
    assertThat(ticket.texts("dialog")).isEmpty();

    ticket.click("edit");
    choose("last-child", "lina");
    assertThat(
            refusal(
                    () ->
                        ticket.request(
                            "dombridge:do:ticket",
                            Map.of("form", Map.of("people.reviewer", "MARK"))))
                .code())
        .isEqualTo("FORBIDDEN");
    ticket.submit("ticket");
    assertThat(ticket.texts("#assignee, #reviewer")).containsExactly("Nobody", "Lina Moreau");

    row.input("person", "emil");
    row.press("person", "Enter");
    assertThat(ticket.texts("#assignee, #reviewer"))
        .containsExactly("Emil Sandberg", "Lina Moreau");
  }

  private void choose(String place, String text) {
    TestPage field = ticket.within(".autocomplete:" + place);
    field.input("person", text);
    field.press("person", "Enter");
  }
}
