package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Details;
import dombridge.demo.desk.Ticket.People;
import dombridge.demo.desk.Ticket.Priority;
import dombridge.demo.desk.Ticket.Status;
import dombridge.demo.desk.Ticket.Work;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Makes up tickets. They are the same at each start, so open tabs find theirs after a restart. */
final class SampleTickets {
  private static final List<String> PROBLEMS =
      List.of(
          "Printer jams on every second page",
          "VPN drops after a few minutes",
          "Laptop does not wake from sleep",
          "Shared calendar shows the wrong time",
          "Badge reader rejects new cards",
          "Projector has no signal",
          "Mail to suppliers bounces",
          "Wi-Fi is slow in the afternoon",
          "Headset microphone is silent",
          "Backup fails overnight",
          "Scanner saves empty files",
          "Second monitor flickers");
  private static final List<String> TEAMS =
      List.of("Finance", "Sales", "Reception", "Warehouse", "Legal", "Design", "Workshop");
  private static final List<String> HISTORIES =
      List.of(
          "It began after the last update, and a restart does not help.",
          "It happens several times a day, to more than one person.",
          "It worked until the team moved desks.",
          "There is a way around it, but that takes a long time.");
  private static final List<String> TASKS =
      List.of("Reproduced the problem", "Read the logs", "Tried a spare device");

  private SampleTickets() {}

  static List<Ticket> make(int count, Instant now) {
    var random = new Random(1);
    var assignments = new Random(2);
    List<Ticket> tickets = new ArrayList<>();
    for (int id = 1; id <= count; id++) {
      String team = pick(TEAMS, random);
      var details =
          new Details(
              pick(PROBLEMS, random) + " (" + team + ")",
              "Reported by " + team + ". " + pick(HISTORIES, random),
              pick(List.of(Status.values()), random),
              pick(List.of(Priority.values()), random));
      List<Work> work =
          TASKS.stream()
              .limit(1 + random.nextInt(TASKS.size()))
              .map(task -> new Work(task, 5 * (1 + random.nextInt(9))))
              .toList();
      Instant updated = now.minus(Duration.ofMinutes(47L * (count - id + 1)));
      Person assignee = id % 4 == 0 ? null : pick(List.of(Person.values()), assignments);
      tickets.add(new Ticket(id, details, new People(assignee, null), work, Staff.AGENT, updated));
    }
    return tickets;
  }

  private static <T> T pick(List<T> choices, Random random) {
    return choices.get(random.nextInt(choices.size()));
  }
}
