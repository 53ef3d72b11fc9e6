package dombridge.hub.internal.view;

import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.AddressedAudience;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.connection.PagePatch;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The {@code event.page()} of a view's listener. Updates that act on an element wait for the
 * redraw, so that a listener can open a form and focus its field. So does {@code navigate}, which a
 * change of address after it would cancel.
 */
final class DeferringPage extends AddressedAudience.OnePage {
  private static final Set<String> AFTER_REDRAW =
      Set.of("focus", "showModal", "scrollTo", "reset", "value", "navigate");

  private static final ThreadLocal<@Nullable DeferringPage> HOLDING = new ThreadLocal<>();

  private final List<PagePatch> held = new ArrayList<>(0);

  DeferringPage(AbstractHub hub, IncomingEvent event) {
    super(hub, event.connection(), event.session(), event.ip());
  }

  /** Sends what this thread holds back, before something that may end its page's connection. */
  static void flushThisThread() {
    DeferringPage page = HOLDING.get();
    if (page != null) {
      page.flush();
    }
  }

  /** Holds back this thread's updates until {@link #sendHeld}. */
  void hold() {
    HOLDING.set(this);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The page of another event is equal.
  protected void send(List<PagePatch> patches) {
    if (HOLDING.get() == this && patches.size() == 1 && waitsForRedraw(patches.get(0).action())) {
      held.addAll(patches);
    } else {
      super.send(patches);
    }
  }

  // Closing a dialog must not overtake showing it.
  private boolean waitsForRedraw(String action) {
    return AFTER_REDRAW.contains(action) || (action.equals("closeDialog") && !held.isEmpty());
  }

  void sendHeld() {
    HOLDING.set(null);
    flush();
  }

  private void flush() {
    if (!held.isEmpty()) {
      super.send(List.copyOf(held));
      held.clear();
    }
  }
}
