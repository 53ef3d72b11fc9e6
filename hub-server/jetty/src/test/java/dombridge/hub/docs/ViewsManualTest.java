package dombridge.hub.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Runs the samples of docs/views.md. */
class ViewsManualTest {
  private final TestHub test = TestHub.start();
  private final Hub hub = test.hub();
  private final Store store = new Store();

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void theSamplesAreThese() {
    Manual.page("docs/views.md").assertJavaSamplesAreIn(getClass());
  }

  @Test
  void aTicketFollowsItsOwnersClick() {
    hub.view(
        "/tickets/{id}", tab -> tab.user() == null ? View.redirect("/login") : new TicketView(tab));

    assertThat(test.visitAs("bob", "/tickets/1").texts("button")).isEmpty();
    TestPage owner = test.visitAs("ada", "/tickets/1");
    TestPage other = test.visitAs("bob", "/tickets/1");

    owner.click("close");

    assertThat(other.text("p")).isEqualTo("Closed");
    assertThat(test.visit("/tickets/1").address()).isEqualTo("/login");

    assertThat(owner.texts("button")).isEmpty();
  }

  @Test
  void aStepOutlastsANewVersion() {
    View.Factory steps =
        tab -> {
          Saved<Integer> step = tab.saved("step", int.class, 1);
          tab.dom("next").on("do", event -> step.set(step.get() + 1));
          return () -> Html.of("<button rel='dombridge next'>{}</button>", step.get());
        };
    hub.view("/", steps);
    TestPage page = test.visit("/");
    page.click("next");

    hub.view("/", tab -> newVersionOf(steps.create(tab)));

    assertThat(page.text("main")).isEqualTo("2");
  }

  private static View newVersionOf(View view) {
    return () -> Html.of("<main>{}</main>", view.render());
  }

  final class TicketView implements View {
    private final Tab tab;
    private final Ticket ticket;

    TicketView(Tab tab) {
      this.tab = tab;
      int id = tab.param("id", int.class);
      tab.on("ticket:" + id, event -> {}); // Somebody changed it, so draw again.
      ticket = store.find(id);
      tab.dom("close")
          .on(
              "do",
              event -> {
                ticket.close();
                hub.emit("ticket:" + id);
              });
    }

    @Override
    public Html render() {
      Html button = Html.of("<button rel='dombridge close'>Close</button>");
      return Html.of(
          """
        <!doctype html>
        <title>{}</title>
        <script src="/bridge.js" data-bridge></script>
        <h1>{}</h1>
        <p>{}</p>
        {}""",
          ticket.title(),
          ticket.title(),
          ticket.state(),
          ticket.isOpen() && ticket.owner().equals(tab.user()) ? button : null);
    }
  }

  private static final class Store {
    private final Map<Integer, Ticket> tickets =
        Map.of(1, new Ticket("No paper", "ada", new AtomicBoolean()));

    Ticket find(int id) {
      return tickets.get(id);
    }
  }

  private record Ticket(String title, String owner, AtomicBoolean closed) {
    void close() {
      closed.set(true);
    }

    boolean isOpen() {
      return !closed.get();
    }

    String state() {
      return isOpen() ? "Open" : "Closed";
    }
  }
}
