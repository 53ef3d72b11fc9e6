package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Details;
import dombridge.demo.desk.Ticket.Priority;
import dombridge.demo.desk.Ticket.Status;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A wizard for a new ticket. What its steps have taken is saved, and the page keeps what is being
 * typed, so a restart loses nothing.
 */
final class NewTicketView implements View {
  static final String PATH = "/desk/tickets/new";
  private static final String WARNING = "Leave without creating the ticket?";

  enum Step {
    SUBJECT,
    DESCRIPTION,
    REVIEW
  }

  /** The details are null until the first step has been taken. */
  record Draft(Step step, @Nullable Details details) {
    static final Draft EMPTY = new Draft(Step.SUBJECT, null);
  }

  record Subject(String subject, Priority priority) {}

  record Description(String description, Step next) {}

  private final Staff me;
  private final TicketStore tickets;
  private final Saved<Draft> draft;
  private @Nullable Ticket created;

  NewTicketView(Tab tab, Staff me, TicketStore tickets) {
    this.me = me;
    this.tickets = tickets;
    draft = tab.saved("draft", Draft.class, Draft.EMPTY);
    tab.dom("subject").on("do", this::takeSubject);
    tab.dom("description").on("do", this::takeDescription);
    tab.dom("go-to").on("do", event -> show(event.value(Step.class), details(), event));
    tab.dom("create").on("do", this::create);
  }

  private Details details() {
    return Objects.requireNonNull(draft.get().details());
  }

  private void takeSubject(DomEvent event) {
    Subject form = event.form(Subject.class);
    String description = draft.get().details() == null ? "" : details().description();
    show(
        Step.DESCRIPTION,
        new Details(form.subject(), description, Status.OPEN, form.priority()),
        event);
  }

  private void takeDescription(DomEvent event) {
    Description form = event.form(Description.class);
    Details old = details();
    show(
        form.next(),
        new Details(old.subject(), form.description(), old.status(), old.priority()),
        event);
  }

  private void show(Step step, Details details, DomEvent event) {
    draft.set(new Draft(step, details));
    event.page().focus(step == Step.REVIEW ? "#step-title" : "#wizard :is(input, textarea)");
  }

  private void create(DomEvent event) {
    created = tickets.create(details(), me);
    draft.set(Draft.EMPTY);
    event.page().notice("Ticket #" + created.id() + " is created.");
    event.page().navigate(TicketView.address(created.id()));
  }

  @Override
  public Html render() {
    Html main =
        Html.of(
            "<div class='heading'><h1>New ticket</h1></div>{}",
            created == null ? wizard(draft.get()) : done(created));
    return DeskLayout.page("New ticket", PATH, me, main);
  }

  /** A form warns of its own edits. The section warns of what earlier steps have taken. */
  private Html wizard(Draft now) {
    return Html.of(
        """
        <section id="wizard" class="card" aria-labelledby="step-title" data-dombridge-unsaved="{}">
          <ol class="steps" aria-label="Steps">{}</ol>
          {}
        </section>
        """,
        now.details() == null ? null : WARNING,
        Arrays.stream(Step.values()).map(step -> mark(step, now.step())),
        switch (now.step()) {
          case SUBJECT -> subjectForm(now.details());
          case DESCRIPTION -> descriptionForm(details());
          case REVIEW -> review(details());
        });
  }

  private static Html mark(Step step, Step current) {
    return Html.of(
        "<li aria-current='{}'>{}</li>", step == current ? "step" : null, Formats.label(step));
  }

  private static Html subjectForm(@Nullable Details details) {
    return Html.of(
        """
        <form id="subject-step" rel="dombridge subject" data-dombridge-unsaved="{}"
          aria-labelledby="step-title">
          <h2 id="step-title">What is it about?</h2>
          {}{}
          <div class="buttons"><button class="primary">Next</button></div>
        </form>
        """,
        WARNING,
        Fields.text("Subject", "subject", details == null ? null : details.subject()),
        Fields.choice(
            "Priority", "priority", details == null ? Priority.NORMAL : details.priority()));
  }

  /** Back submits too, so that it keeps what was typed. */
  private static Html descriptionForm(Details details) {
    return Html.of(
        """
        <form id="description-step" rel="dombridge description" data-dombridge-unsaved="{}"
          aria-labelledby="step-title">
          <h2 id="step-title">Describe “{}”</h2>
          {}
          <div class="buttons">
            <button class="primary" name="next" value="REVIEW">Next</button>
            <button name="next" value="SUBJECT">Back</button>
          </div>
        </form>
        """,
        WARNING,
        details.subject(),
        Fields.textArea(
            "What happened, and what has been tried?", "description", details.description()));
  }

  private static Html review(Details details) {
    return Html.of(
        """
        <div id="review-step">
          <h2 id="step-title" tabindex="-1">Is this right?</h2>
          <dl>
            <div><dt>Subject</dt><dd>{}</dd></div>
            <div><dt>Priority</dt><dd>{}</dd></div>
            <div><dt>Description</dt><dd class="prose">{}</dd></div>
          </dl>
          <div class="buttons">
            <button class="primary" rel="dombridge create">Create ticket</button>
            <button rel="dombridge go-to" value="DESCRIPTION">Back</button>
          </div>
        </div>
        """,
        details.subject(),
        Formats.badge(details.priority()),
        details.description().isEmpty() ? "None" : details.description());
  }

  /** Shown while the ticket's own page loads. */
  private static Html done(Ticket ticket) {
    return Html.of(
        "<p class='card'><a href='{}'>Go to ticket #{}</a></p>",
        TicketView.address(ticket.id()),
        ticket.id());
  }
}
