package dombridge.demo.desk;

import static dombridge.demo.desk.Desk.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class NewTicketViewTest {
  private static final String WARNS = "#wizard[data-dombridge-unsaved]";

  @AutoClose private final TestHub test = Desk.start();
  private final TestPage page = test.visitAs("agent", NewTicketView.PATH);

  @Test
  void itKeepsEveryStepThroughRestartsAndGoingBackAndThenCreatesTheTicket() {
    TestPage list = test.visitAs("manager", "/desk");
    assertThat(page.texts(WARNS)).isEmpty();
    page.submit("subject", Map.of("subject", " No toner ", "priority", "HIGH"));
    page.restartView().submit("description", Map.of("description", "Shaken", "next", "SUBJECT"));
    assertThat(page.restartView().texts(WARNS)).hasSize(1);
    page.submit("subject", Map.of());
    page.submit("description", Map.of("next", "REVIEW"));
    assertThat(page.restartView().texts("#wizard dd"))
        .containsExactly("No toner", "High", "Shaken");

    page.click("create");

    assertThat(page.address()).isEqualTo("/desk/tickets/2001");
    assertThat(page.texts("#subject, #description, #priority"))
        .containsExactly("No toner", "Shaken", "High");
    assertThat(page.notices()).containsExactly("Ticket #2001 is created.");
    assertThat(list.text("#count")).endsWith("2,001");
  }

  @Test
  void aStepCannotBeSkippedOrLeftWrong() {
    assertThat(refusal(() -> page.submit("subject", Map.of("subject", " "))).fields())
        .containsOnlyKeys("subject");
    assertThat(refusal(() -> page.request("dombridge:do:create", Map.of())).code())
        .isEqualTo("FORBIDDEN");

    page.submit("subject", Map.of("subject", "Long"));
    var tooLong = Map.of("description", "x".repeat(2001), "next", "REVIEW");
    assertThat(refusal(() -> page.submit("description", tooLong)).fields())
        .containsOnlyKeys("description");
    assertThat(page.text("[aria-current=step]")).isEqualTo("Description");
  }
}
