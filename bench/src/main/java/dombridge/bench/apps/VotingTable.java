package dombridge.bench.apps;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The table whose redraws are timed, in one page. Each row's button makes one of four changes. */
public final class VotingTable {
  /** Its name is the text of the button. redraw.js expects the same of each. */
  public enum Change {
    /** Adds a vote to the clicked row. */
    CELL("one cell changed"),
    /** Puts a copy of the clicked row at the top, or takes that copy away again. */
    INSERT("a row inserted"),
    /** Swaps the first row and the last. */
    SWAP("two rows swapped"),
    /** Adds a vote to every row. */
    ALL("all rows changed");

    public final String title;

    Change(String title) {
      this.title = title;
    }
  }

  record Row(int id, TicketRow ticket, Change change, int votes) {
    Row voted() {
      return new Row(id, ticket, change, votes + 1);
    }
  }

  /** The id of the inserted row, which is also the number of the others. */
  final int copyId;

  private final List<Row> rows = new ArrayList<>();

  VotingTable(int size) {
    copyId = size;
    Change[] changes = Change.values();
    for (TicketRow ticket : TicketRow.list(size)) {
      rows.add(new Row(ticket.id(), ticket, changes[ticket.id() % changes.length], 0));
    }
  }

  /** Makes the change of a row's button, and returns that row as it is then. */
  synchronized Row click(int id) {
    int index = 0;
    while (rows.get(index).id != id) {
      index++;
    }
    Row row = rows.get(index);
    switch (row.change) {
      case CELL -> rows.set(index, row.voted());
      case INSERT -> {
        if (hasCopy()) {
          rows.remove(0);
        } else {
          rows.add(0, new Row(copyId, row.ticket, row.change, row.votes));
        }
        return row;
      }
      case SWAP -> Collections.swap(rows, 0, rows.size() - 1);
      case ALL -> rows.replaceAll(Row::voted);
    }
    return rows.get(index);
  }

  synchronized boolean hasCopy() {
    return rows.size() > copyId;
  }

  synchronized Row first() {
    return rows.get(0);
  }

  synchronized Row last() {
    return rows.get(rows.size() - 1);
  }

  synchronized List<Row> rows() {
    return List.copyOf(rows);
  }
}
