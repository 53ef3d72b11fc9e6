package dombridge.demo.desk;

import dombridge.demo.desk.Ticket.Status;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The newest tickets in a column for each status. Arrows do all that dragging does. */
final class BoardView implements View {
  static final String PATH = "/desk/board";
  private static final List<Status> COLUMNS = List.of(Status.values());

  private final Staff me;
  private final TicketBoard board;
  private String lastMove = "";

  BoardView(Tab tab, Staff me, TicketBoard board) {
    this.me = me;
    this.board = board;
    tab.on(TicketStore.ANY_CHANGE, event -> {});
    tab.on(TicketBoard.MOVED, event -> {});
    tab.dom("card").on("drop", this::dropOnCard);
    tab.dom("column").on("drop", this::dropInColumn);
    tab.dom("up down").on("do", this::reorder);
    tab.dom("left right").on("do", this::changeColumn);
  }

  private void dropOnCard(DomEvent event) {
    int id = event.dragged(int.class);
    board.moveBeside(id, event.value(int.class), event.isDroppedAfter(), me);
    show(id, event);
  }

  private void dropInColumn(DomEvent event) {
    int id = event.dragged(int.class);
    board.moveToEnd(id, event.value(Status.class), me);
    show(id, event);
  }

  private void reorder(DomEvent event) {
    int id = event.value(int.class);
    boolean down = event.elementType().equals("down");
    List<Integer> column = columnOf(id);
    int place = column.indexOf(id) + (down ? 1 : -1);
    if (place >= 0 && place < column.size()) {
      board.moveBeside(id, column.get(place), down, me);
    }
    show(id, event);
  }

  private void changeColumn(DomEvent event) {
    int id = event.value(int.class);
    Status next = beside(board.statusOf(id), event.elementType().equals("right") ? 1 : -1);
    if (next != null) {
      board.moveToTop(id, next, me);
    }
    show(id, event);
  }

  /** Brings a moved ticket into view, and tells a screen reader where it is. */
  private void show(int id, DomEvent event) {
    List<Integer> column = columnOf(id);
    lastMove =
        "#%s is number %s of %s in %s."
            .formatted(
                id, column.indexOf(id) + 1, column.size(), Formats.label(board.statusOf(id)));
    event.page().scrollTo("#card-" + id);
  }

  private List<Integer> columnOf(int id) {
    return board.column(board.statusOf(id)).stream().map(Ticket::id).toList();
  }

  private static @Nullable Status beside(Status status, int step) {
    int index = COLUMNS.indexOf(status) + step;
    return index >= 0 && index < COLUMNS.size() ? COLUMNS.get(index) : null;
  }

  @Override
  public Html render() {
    Html main =
        Html.of(
            """
            <div class="heading">
              <h1>Board</h1>
              <p class="note">The {} newest tickets. Drag one, or use its arrows.</p>
            </div>
            <p id="last-move" role="status">{}</p>
            <div id="board">{}</div>
            """,
            TicketBoard.SIZE,
            lastMove,
            COLUMNS.stream().map(this::column));
    return DeskLayout.page("Board", PATH, me, main);
  }

  private Html column(Status status) {
    List<Ticket> tickets = board.column(status);
    return Html.of(
        """
        <section id="column-{}" aria-label="{}">
          <h2>{} <small>{}</small></h2>
          <ol rel="dombridge column" value="{}">{}</ol>
        </section>
        """,
        COLUMNS.indexOf(status),
        Formats.label(status),
        Formats.badge(status),
        tickets.size(),
        status,
        IntStream.range(0, tickets.size())
            .mapToObj(i -> card(tickets.get(i), i > 0, i < tickets.size() - 1)));
  }

  private static Html card(Ticket ticket, boolean hasEarlier, boolean hasLater) {
    int id = ticket.id();
    Status status = ticket.details().status();
    return Html.of(
        """
        <li id="card-{}" rel="dombridge card" value="{}" draggable="true"><div>
          <p><small>#{}</small> {}</p>
          <a href="{}" draggable="false">{}</a>
          <p class="arrows">{}{}{}{}</p>
        </div></li>
        """,
        id,
        id,
        id,
        Formats.badge(ticket.details().priority()),
        TicketView.address(id),
        ticket.details().subject(),
        arrow(id, "left", "←", beside(status, -1) != null),
        arrow(id, "up", "↑", hasEarlier),
        arrow(id, "down", "↓", hasLater),
        arrow(id, "right", "→", beside(status, 1) != null));
  }

  /** Unlike {@code disabled}, {@code aria-disabled} lets a button keep the focus. */
  private static Html arrow(int id, String direction, String sign, boolean isPossible) {
    return Html.of(
        "<button rel='dombridge {}' value='{}' aria-label='Move #{} {}' aria-disabled='{}'>{}</button>",
        direction,
        id,
        id,
        direction,
        !isPossible,
        sign);
  }
}
