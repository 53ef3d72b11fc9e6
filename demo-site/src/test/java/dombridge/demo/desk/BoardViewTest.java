package dombridge.demo.desk;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class BoardViewTest {
  @AutoClose private final TestHub test = Desk.start();
  private final TestPage agent = test.visitAs("agent", "/desk/board");
  private final TestPage manager = test.visitAs("manager", "/desk/board");

  private List<String> waiting() {
    return manager.texts("[aria-label=Waiting] li small");
  }

  @Test
  void ticketsAreDroppedIntoOrderForEverybody() {
    assertThat(waiting()).containsExactly("#1998", "#1991", "#1985");
    agent.within("#card-1991").drop("card", "1999");
    agent.within("#card-1991").dropAfter("card", "1998");
    agent.within("#card-1985").dropAfter("card", "1985");
    agent.within("[aria-label=Waiting]").drop("column", "2000");

    assertThat(waiting()).containsExactly("#1999", "#1991", "#1998", "#1985", "#2000");
    assertThat(test.visitAs("agent", "/desk/tickets/2000").text("#status")).isEqualTo("Waiting");
  }

  @Test
  void arrowsMakeTheSameMovesAndSaySo() {
    agent.click("right", "1999");
    agent.click("down", "1999");
    agent.click("up", "1985");

    assertThat(waiting()).containsExactly("#1998", "#1999", "#1985", "#1991");
    assertThat(agent.text("#last-move")).isEqualTo("#1985 is number 3 of 4 in Waiting.");
  }

  @Test
  void onlyATicketOfTheBoardCanBeDropped() {
    assertThat(Desk.refusal(() -> agent.fire("drop", "column", Map.of("dragged", "1"))).code())
        .isEqualTo("FORBIDDEN");
    assertThat(Desk.refusal(() -> agent.fire("drop", "column", Map.of())))
        .hasMessage("That cannot be dropped here.");
  }
}
