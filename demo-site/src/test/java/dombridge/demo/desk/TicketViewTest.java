package dombridge.demo.desk;

import static dombridge.demo.desk.Desk.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TicketViewTest {
  @AutoClose private final TestHub test = Desk.start();
  private final TestPage agent = test.visitAs("agent", "/desk/tickets/7");
  private final TestPage manager = test.visitAs("manager", "/desk/tickets/7");

  @Test
  void anEditReachesEverybodyAsText() {
    agent.click("edit");
    agent.submit("ticket", Map.of("details.subject", " <b>Fixed ", "details.status", "SOLVED"));

    assertThat(agent.texts("dialog")).isEmpty();
    assertThat(agent.address()).isEqualTo("/desk/tickets/7");
    assertThat(manager.text("#subject")).isEqualTo("<b>Fixed");
    assertThat(manager.text("#status")).isEqualTo("Solved");
  }

  @Test
  void eachUserSeesTimesInTheirOwnZone() {
    String inTokyo = agent.inZone(ZoneId.of("Asia/Tokyo")).text("#updated time");
    assertThat(manager.inZone(ZoneId.of("America/Lima")).text("#updated time"))
        .isNotEqualTo(inTokyo);
  }

  @Test
  void everyWrongFieldIsReportedAtOnceAndNothingIsSaved() {
    String before = manager.markup();
    agent.click("edit");
    Map<String, String> form =
        Map.of("details.subject", " ", "work[0].task", "", "work[0].minutes", "481");
    Map<String, String> errors =
        Map.of(
            "details.subject", "Say what the ticket is about.",
            "work[0].task", "Say what was done.",
            "work[0].minutes", "Enter 1 to 480.");

    assertThat(refusal(() -> agent.input("ticket", "work[0].task", form)).fields())
        .isEqualTo(errors);
    assertThat(refusal(() -> agent.submit("ticket", form)).fields()).isEqualTo(errors);
    assertThat(agent.texts("dialog")).hasSize(1);
    assertThat(manager.markup()).isEqualTo(before);
  }

  @Test
  void linesAreAddedAndRemovedAndOutlastTheView() {
    List<String> tasks = manager.texts("#work tbody th");
    agent.click("edit");
    agent.click("remove-line", String.valueOf(tasks.size() - 1));
    agent.click("add-line");

    agent.restartView();
    assertThat(agent.address()).isEqualTo("/desk/tickets/7");
    String added = "work[" + tasks.size() + "]";
    assertThat(refusal(() -> agent.submit("ticket", Map.of())).fields())
        .containsOnlyKeys(added + ".task");
    agent.submit("ticket", Map.of(added + ".task", "Called back", added + ".minutes", "7"));
    assertThat(manager.texts("#work tbody th"))
        .hasSameSizeAs(tasks)
        .doesNotContain(tasks.get(tasks.size() - 1))
        .endsWith("Called back");
  }

  @Test
  void theFormHoldsTwentyLines() {
    agent.click("edit");
    for (int lines = agent.texts("#work tbody tr").size();
        lines < TicketEditor.MOST_LINES;
        lines++) {
      assertThat(agent.texts(".line")).hasSize(lines);
      agent.click("add-line");
    }
    assertThat(agent.texts("#add-line[disabled]")).hasSize(1);
  }

  @Test
  void anOpenFormKeepsItsFieldsAndWarnsOfAnotherSave() {
    String description = agent.text("#description");
    agent.click("edit");
    manager.click("edit");
    assertThat(agent.text("#conflict")).isEmpty();
    manager.submit("ticket", Map.of("details.description", "Newer"));

    assertThat(agent.text("#conflict")).startsWith("Manager has changed this ticket");
    assertThat(agent.text("dialog textarea")).isEqualTo(description);
    agent.click("cancel");
    agent.click("edit");
    assertThat(agent.text("#conflict")).isEmpty();
    assertThat(agent.text("dialog textarea")).isEqualTo("Newer");
  }

  @Test
  void onlyTheManagerDeletes() {
    assertThat(agent.texts("#delete")).isEmpty();
    assertThat(refusal(() -> agent.request("dombridge:do:delete", Map.of())).code())
        .isEqualTo("FORBIDDEN");
    assertThat(agent.texts("#subject")).hasSize(1);

    manager.click("delete");
    assertThat(manager.takePatches())
        .containsExactly(
            Patch.notice("Ticket #7 is deleted."), new Patch("navigate", null, null, "/desk"));
    assertThat(agent.text("h1")).isEqualTo("Ticket #7 has been deleted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2001", "seven"})
  void anUnknownTicketIsNotFound(String id) {
    assertThat(refusal(() -> test.visitAs("agent", "/desk/tickets/" + id)).code())
        .isEqualTo("NOT_FOUND");
  }
}
