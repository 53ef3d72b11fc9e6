package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Work;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** One ticket, as it is now: the page follows what others do to it. */
final class TicketView implements View {
  private final Tab tab;
  private final int id;
  private final Staff me;
  private final TicketStore tickets;
  private final AttachmentStore files;
  private final TicketEditor editor;
  private final TicketAttachments attachments;

  TicketView(Tab tab, Staff me, TicketStore tickets, AttachmentStore files) {
    this.tab = tab;
    this.id = tab.param("id", int.class);
    this.me = me;
    this.tickets = tickets;
    this.files = files;
    tab.on(TicketStore.changeOf(id), event -> {});
    editor = new TicketEditor(tab, me, tickets, current());
    attachments = new TicketAttachments(tab, me, files, id);
    tab.dom("edit").on("do", event -> editor.open(current()));
    // Leaving the button out protects this already. The guard holds whatever the markup becomes.
    tab.dom("delete").require(event -> me.mayDelete()).on("do", this::delete);
  }

  static String address(int id) {
    return "/desk/tickets/" + id;
  }

  private Ticket current() {
    return tickets.find(id).orElseThrow(() -> Ticket.notFound(id));
  }

  private void delete(DomEvent event) throws IOException {
    tickets.delete(id);
    files.deleteAllOf(id);
    event.page().notice("Ticket #" + id + " is deleted.").navigate(TicketListView.PATH);
  }

  @Override
  public Html render() {
    Html main = tickets.find(id).map(this::show).orElseGet(this::deleted);
    return DeskLayout.page("Ticket #" + id, TicketListView.PATH, me, main);
  }

  private Html show(Ticket ticket) {
    return Html.of(
        """
        <div class="heading">
          <h1><small>Ticket #{}</small> <span id="subject">{}</span></h1>
          <div class="buttons">
            {}<button id="copy" data-dombridge-copy="#reference">Copy reference</button>
            <button id="edit" class="primary" rel="dombridge edit">Edit</button>
            <span id="reference" hidden>#{} {}</span>
          </div>
        </div>
        <div class="ticket">{}{}{}</div>
        {}
        """,
        id,
        ticket.details().subject(),
        me.mayDelete() ? deleteButton() : null,
        id,
        ticket.details().subject(),
        details(ticket),
        workLog(ticket),
        attachments.render(),
        editor.render(ticket));
  }

  private static Html deleteButton() {
    return Html.of(
        """
        <button id="delete" class="danger" rel="dombridge delete"
          data-dombridge-confirm="Delete this ticket for good?">Delete</button>
        """);
  }

  private Html details(Ticket ticket) {
    return Html.of(
        """
        <section class="card" aria-labelledby="details-title">
          <h2 id="details-title">Details</h2>
          <p id="description" class="prose">{}</p>
          <dl>
            <div><dt>Status</dt><dd id="status">{}</dd></div>
            <div><dt>Priority</dt><dd id="priority">{}</dd></div>
            <div><dt>Assignee</dt><dd id="assignee">{}</dd></div>
            <div><dt>Reviewer</dt><dd id="reviewer">{}</dd></div>
            <div><dt>Updated</dt><dd id="updated" aria-live="polite">{} by {}</dd></div>
          </dl>
        </section>
        """,
        ticket.details().description(),
        Formats.badge(ticket.details().status()),
        Formats.badge(ticket.details().priority()),
        nameOrNobody(ticket.people().assignee()),
        nameOrNobody(ticket.people().reviewer()),
        Formats.time(ticket.updated(), tab.zone()),
        Formats.label(ticket.updatedBy()));
  }

  private static String nameOrNobody(@Nullable Person person) {
    return person == null ? "Nobody" : person.fullName();
  }

  private static Html workLog(Ticket ticket) {
    return Html.of(
        """
        <section class="card" aria-labelledby="work-title">
          <h2 id="work-title">Work log</h2>
          <table id="work" class="work" aria-labelledby="work-title">
            <tbody>{}</tbody>
            <tfoot><tr><th scope="row">Total</th><td id="total">{} min</td></tr></tfoot>
          </table>
        </section>
        """,
        ticket.work().stream().map(TicketView::row),
        ticket.minutes());
  }

  private static Html row(Work work) {
    return Html.of("<tr><th scope='row'>{}</th><td>{} min</td></tr>", work.task(), work.minutes());
  }

  private Html deleted() {
    return Html.of(
        """
        <div class="card" role="alert">
          <h1>Ticket #{} has been deleted</h1>
          <p><a href="{}">Back to the tickets</a></p>
        </div>
        """,
        id,
        TicketListView.PATH);
  }
}
