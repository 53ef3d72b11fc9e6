package dombridge.demo.desk;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.FormFile;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AttachmentsAndExportTest {
  private final TestHub test = Desk.start();

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void anAttachmentShowsInEveryTabOfItsTicketAndComesBackAsItWas() {
    TestPage agent = test.visitAs("agent", "/desk/tickets/7");
    TestPage manager = test.visitAs("manager", "/desk/tickets/7");
    var file = new FormFile("../<b>Größe.txt", "text/plain", "AAEC/w==");

    agent.submit("attach", Map.of("files", List.of(file)));

    assertThat(manager.texts("#attachments li")).containsExactly("../<b>Größe.txt 1 KB, by Agent");
    manager.click("attachment");
    assertThat(manager.awaitDownload()).isEqualTo(file);
    assertThat(test.visitAs("agent", "/desk/tickets/8").texts("#attachments li")).isEmpty();
  }

  @Test
  void attachingNothingAsksForAFile() {
    TestPage agent = test.visitAs("agent", "/desk/tickets/7");

    assertThat(Desk.refusal(() -> agent.submit("attach", Map.of())).fields())
        .isEqualTo(Map.of("files", "Choose a file."));
  }

  @Test
  void aTicketHoldsTwentyFilesWithNamesThatFitItsPage() {
    TestPage agent = test.visitAs("agent", "/desk/tickets/7");
    var file = new FormFile("a", "", "");
    agent.submit("attach", Map.of("files", Collections.nCopies(19, file)));

    for (List<FormFile> files :
        List.of(List.of(file, file), List.of(new FormFile("a".repeat(256), "", "")))) {
      assertThat(Desk.refusal(() -> agent.submit("attach", Map.of("files", files))).fields())
          .containsOnlyKeys("files");
    }
    assertThat(agent.texts("#attachments li")).hasSize(19);
  }

  @Test
  void theExportHoldsEveryMatchOfTheSearchInItsOrder() {
    TestPage page = test.visitAs("agent", "/desk?q=%23199&sort=number&desc=true");

    page.click("export");

    FormFile csv = page.awaitDownload();
    assertThat(csv.name()).isEqualTo("tickets.csv");
    assertThat(new String(csv.bytes(), UTF_8).lines().map(line -> line.split(",", -1)[0]))
        .hasSize(12)
        .startsWith("\uFEFFNumber", "1999", "1998")
        .endsWith("199");
  }

  @ParameterizedTest
  @ValueSource(strings = {"=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "\u00a0=1", "＝1", "=\"a\",\"b\""})
  void textThatASpreadsheetWouldRunStaysText(String text) throws IOException {
    var details =
        new Ticket.Details(text, "a \"b\",\n=c;=d;e", Ticket.Status.OPEN, Ticket.Priority.LOW);
    var out = new ByteArrayOutputStream();

    TicketCsv.write(
        List.of(
            new Ticket(1, details, Ticket.People.NOBODY, List.of(), Staff.AGENT, Instant.EPOCH)),
        out);

    assertThat(out.toString(UTF_8))
        .endsWith(
            "\r\n1,\"'%s\",\"a \"\"b\"\",\n'=c;'=d;e\",Open,Low,0,1970-01-01T00:00:00Z\r\n"
                .formatted(text.strip().replace("\"", "\"\"")));
  }
}
