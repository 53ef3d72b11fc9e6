package dombridge.demo.desk;

import dombridge.hub.HubException;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request for help. The edit form binds to its parts, whose constructors hold the rules. */
record Ticket(
    int id, Details details, People people, List<Work> work, Staff updatedBy, Instant updated) {
  enum Status {
    OPEN,
    WAITING,
    SOLVED
  }

  enum Priority {
    LOW,
    NORMAL,
    HIGH,
    URGENT
  }

  record Details(String subject, String description, Status status, Priority priority) {
    Details {
      subject = Objects.toString(subject, "").strip();
      description = Objects.toString(description, "").strip();
      new FieldChecks()
          .require("subject", !subject.isEmpty(), "Say what the ticket is about.")
          .require("subject", subject.length() <= 80, "Use at most 80 characters.")
          .require("description", description.length() <= 2000, "Use at most 2,000 characters.")
          .require("status", status != null, "Choose a status.")
          .require("priority", priority != null, "Choose a priority.")
          .throwIfAnyFailed();
    }
  }

  /** Who works on it, and who checks that work. */
  record People(@Nullable Person assignee, @Nullable Person reviewer) {
    static final People NOBODY = new People(null, null);
  }

  /** One line of the work log. */
  record Work(String task, int minutes) {
    Work {
      task = Objects.toString(task, "").strip();
      new FieldChecks()
          .require("task", !task.isEmpty(), "Say what was done.")
          .require("task", task.length() <= 80, "Use at most 80 characters.")
          .require("minutes", minutes >= 1 && minutes <= 480, "Enter 1 to 480.")
          .throwIfAnyFailed();
    }
  }

  static HubException notFound(int id) {
    return HubException.notFound("There is no ticket " + id + ".");
  }

  int minutes() {
    return work.stream().mapToInt(Work::minutes).sum();
  }
}
