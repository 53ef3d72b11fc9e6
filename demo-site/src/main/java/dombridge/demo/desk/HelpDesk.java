package dombridge.demo.desk;

import dombridge.hub.DomEvent;
import dombridge.hub.Hub;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.time.Instant;
import java.util.function.BiFunction;

/** The help desk's addresses, and who may open them. */
public final class HelpDesk {
  /** The events that announce changes. Make them internal, so that no page can send them. */
  public static final String EVENTS = "desk:**";

  private HelpDesk() {}

  /** Serves the help desk under {@code /desk}, with 2,000 made-up tickets. */
  public static void install(Hub hub) {
    var tickets = new TicketStore(hub, SampleTickets.make(2000, Instant.now()));
    var files = new AttachmentStore(hub);
    var board = new TicketBoard(hub, tickets);
    var activity = new ActivityLog(hub, tickets, Instant.now());
    var chat = new ChatLog(hub);

    hub.view(SignInView.PATH, SignInView::open);
    hub.view(TicketListView.PATH, forStaff((tab, me) -> new TicketListView(tab, me, tickets)));
    hub.view(NewTicketView.PATH, forStaff((tab, me) -> new NewTicketView(tab, me, tickets)));
    hub.view("/desk/tickets/{id}", forStaff((tab, me) -> new TicketView(tab, me, tickets, files)));
    hub.view(
        DashboardView.PATH,
        forStaff((tab, me) -> new DashboardView(tab, me, new Reports(tickets))));
    hub.view(BoardView.PATH, forStaff((tab, me) -> new BoardView(tab, me, board)));
    hub.view(FeedView.PATH, forStaff((tab, me) -> new FeedView(tab, me, activity)));
    hub.view(ChatView.PATH, forStaff((tab, me) -> new ChatView(tab, me, chat)));
  }

  /** Shows staff the view. Anybody else signs in first, and then comes back to the address. */
  private static View.Factory forStaff(BiFunction<Tab, Staff, View> view) {
    return tab -> {
      Staff me = Staff.named(tab.user());
      if (me == null) {
        return View.redirect(SignInView.leadingTo(tab.address()));
      }
      tab.dom("sign-out").on("do", HelpDesk::signOut);
      return view.apply(tab, me);
    };
  }

  private static void signOut(DomEvent event) {
    event.page().notice("You are signed out.");
    event.page().signOut(SignInView.PATH);
  }
}
