package dombridge.demo.desk;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import dombridge.demo.desk.Ticket.Priority;
import dombridge.demo.desk.Ticket.Status;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The dashboard's queries. They pause on purpose, as reports on a large database would. */
record Reports(TicketStore tickets) {
  record Count<T>(T of, long tickets) {}

  List<Count<Priority>> unsolvedByPriority() throws InterruptedException {
    Thread.sleep(400);
    Map<Priority, Long> counts =
        unsolved().collect(groupingBy(ticket -> ticket.details().priority(), counting()));
    return countsOf(Stream.of(Priority.values()).sorted(Comparator.reverseOrder()), counts);
  }

  List<Count<Person>> busiestPeople() throws InterruptedException {
    Thread.sleep(1200);
    Map<Person, Long> counts =
        unsolved()
            .flatMap(ticket -> Stream.ofNullable(ticket.people().assignee()))
            .collect(groupingBy(person -> person, counting()));
    return countsOf(Stream.of(Person.values()), counts).stream()
        .sorted(Comparator.comparing(count -> -count.tickets()))
        .limit(4)
        .toList();
  }

  /** Counts the solved tickets by the day of their last change, for two weeks up to today. */
  List<Count<LocalDate>> solvedByDay(ZoneId zone) throws InterruptedException {
    Thread.sleep(800);
    Map<LocalDate, Long> counts =
        tickets.all().stream()
            .filter(ticket -> ticket.details().status() == Status.SOLVED)
            .collect(groupingBy(ticket -> LocalDate.ofInstant(ticket.updated(), zone), counting()));
    LocalDate tomorrow = LocalDate.now(zone).plusDays(1);
    return countsOf(tomorrow.minusWeeks(2).datesUntil(tomorrow), counts);
  }

  private Stream<Ticket> unsolved() {
    return tickets.all().stream().filter(ticket -> ticket.details().status() != Status.SOLVED);
  }

  private static <T> List<Count<T>> countsOf(Stream<T> keys, Map<T, Long> counts) {
    return keys.map(key -> new Count<>(key, counts.getOrDefault(key, 0L))).toList();
  }
}
