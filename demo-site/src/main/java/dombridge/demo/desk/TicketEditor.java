package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Details;
import dombridge.demo.desk.Ticket.People;
import dombridge.demo.desk.Ticket.Work;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The modal form that edits a ticket. Its draft is saved state and the page keeps what is typed, so
 * it outlasts a restart.
 */
final class TicketEditor {
  static final int MOST_LINES = 20;

  record Edit(Details details, People people, List<Work> work) {}

  /** Each line has a key: its place in the original, or a higher number for a new line. */
  record Draft(boolean open, People people, List<Integer> lines) {
    static final Draft CLOSED = new Draft(false, People.NOBODY, List.of());
  }

  private final Tab tab;
  private final Staff me;
  private final TicketStore tickets;
  private final Saved<Draft> draft;

  /** The form is drawn from this, so that somebody else's save does not change its fields. */
  private Ticket original;

  TicketEditor(Tab tab, Staff me, TicketStore tickets, Ticket ticket) {
    this.tab = tab;
    this.me = me;
    this.tickets = tickets;
    this.original = ticket;
    draft = tab.saved("editor", Draft.class, Draft.CLOSED);
    tab.dom("ticket").on("input", event -> event.form(Edit.class));
    tab.dom("ticket").on("do", this::save);
    tab.dom("add-line").on("do", this::addLine);
    tab.dom("remove-line").on("do", this::removeLine);
    tab.dom("cancel").on("do", event -> close());
    tab.dom("editor").on("close", event -> close());
  }

  void open(Ticket ticket) {
    original = ticket;
    draft.set(
        new Draft(
            true, ticket.people(), IntStream.range(0, ticket.work().size()).boxed().toList()));
  }

  private void close() {
    draft.set(Draft.CLOSED);
  }

  private void save(DomEvent event) {
    Edit edit = event.form(Edit.class);
    tickets.save(original.id(), edit.details(), edit.people(), edit.work(), me);
    close();
    event.page().notice("The ticket is saved.");
  }

  private void addLine(DomEvent event) {
    int key = Math.max(original.work().size(), lines().stream().reduce(-1, Math::max) + 1);
    setLines(Stream.concat(lines().stream(), Stream.of(key)));
    event.page().focus("#line-" + key + " [type=text]");
  }

  private void removeLine(DomEvent event) {
    int removed = event.value(int.class);
    setLines(lines().stream().filter(key -> key != removed));
    event.page().focus("#add-line");
  }

  private List<Integer> lines() {
    return draft.get().lines();
  }

  private void setLines(Stream<Integer> keys) {
    draft.set(new Draft(true, people(), keys.toList()));
  }

  private People people() {
    return draft.get().people();
  }

  private void setAssignee(@Nullable Person person) {
    draft.set(new Draft(true, new People(person, people().reviewer()), lines()));
  }

  private void setReviewer(@Nullable Person person) {
    draft.set(new Draft(true, new People(people().assignee(), person), lines()));
  }

  /** Returns the dialog, or null while it is closed. */
  @Nullable Html render(Ticket current) {
    if (!draft.get().open()) {
      return null;
    }
    Details details = original.details();
    return Html.of(
        """
        <dialog id="editor" rel="dombridge editor" data-dombridge-modal aria-labelledby="editor-title">
          <form id="ticket-form" rel="dombridge ticket" novalidate>
            <h2 id="editor-title">Edit ticket #{}</h2>
            {}{}
            <div class="pair">{}{}</div>
            <div class="pair">{}{}</div>
            <fieldset>
              <legend>Work log</legend>
              {}
              <button id="add-line" type="button" rel="dombridge add-line" disabled="{}">Add a line</button>
            </fieldset>
            <footer>
              <p id="conflict" class="warning" role="alert">{}</p>
              <div class="buttons">
                <button type="button" rel="dombridge cancel">Cancel</button>
                <button id="save" class="primary"><span class="idle">Save</span><span class="busy">Saving…</span></button>
              </div>
            </footer>
          </form>
        </dialog>
        """,
        original.id(),
        Fields.text("Subject", "details.subject", details.subject()),
        Fields.textArea("Description", "details.description", details.description()),
        person("Assignee", "people.assignee", people().assignee(), this::setAssignee),
        person("Reviewer", "people.reviewer", people().reviewer(), this::setReviewer),
        Fields.choice("Status", "details.status", details.status()),
        Fields.choice("Priority", "details.priority", details.priority()),
        lines().stream().map(this::line),
        lines().size() == MOST_LINES,
        current.equals(original)
            ? null
            : Formats.label(current.updatedBy())
                + " has changed this ticket meanwhile. Saving replaces those changes.");
  }

  private Html person(
      String label, String name, @Nullable Person chosen, Consumer<@Nullable Person> onChoose) {
    return tab.component(
        name,
        own -> new PersonAutocomplete(own, onChoose, this::close),
        field -> field.render(label, name, chosen));
  }

  private Html line(int key) {
    Work work = key < original.work().size() ? original.work().get(key) : null;
    return Html.of(
        """
        <div id="line-{}" class="line">{}{}
          <button type="button" rel="dombridge remove-line" value="{}"
            aria-label="Remove this line">&times;</button>
        </div>
        """,
        key,
        Fields.text("Task", "work[" + key + "].task", work == null ? null : work.task()),
        Fields.number("Minutes", "work[" + key + "].minutes", work == null ? 15 : work.minutes()),
        key);
  }
}
