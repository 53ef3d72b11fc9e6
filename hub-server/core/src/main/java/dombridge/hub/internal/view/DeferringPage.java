package dombridge.hub.internal.view;

import dombridge.hub.internal.client.AbstractHub;
import dombridge.hub.internal.client.AddressedAudience;
import dombridge.hub.internal.client.IncomingEvent;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.routing.Address;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A view's {@code tab.page()} and {@code event.page()}. In the view's turn, updates that act on an
 * element wait for the redraw, so that a listener can open a form and focus its field. So does
 * {@code navigate}, which a change of address after it would cancel. Until the page has connected,
 * all updates wait. Thread-safe.
 */
final class DeferringPage extends AddressedAudience.OnePage {
  private static final Set<String> AFTER_REDRAW =
      Set.of("focus", "showModal", "scrollTo", "reset", "value", "navigate");

  // These mean the same on any page.
  private static final Set<String> AFTER_LEAVING = Set.of("notice", "download");

  // A timer goes on for a crawler, which never connects. The newest update stays, however large.
  private static final int MAX_CHARS_BEFORE_CONNECTING = 16 * 1024;

  private static final ThreadLocal<@Nullable DeferringPage> HOLDING = new ThreadLocal<>();

  private final Mailbox mailbox;
  private final List<PagePatch> held = new ArrayList<>(0);
  private volatile @Nullable Address connected;
  private volatile boolean isLeft;

  DeferringPage(AbstractHub hub, IncomingEvent visitor, Mailbox mailbox) {
    super(hub, visitor.connection(), visitor.session(), visitor.ip());
    this.mailbox = mailbox;
  }

  /** Sends what this thread holds back, before something that may end its page's connection. */
  static void flushThisThread() {
    DeferringPage page = HOLDING.get();
    if (page != null) {
      page.flush();
    }
  }

  /** Sends what has waited for the page, which has its drawing now. */
  void connect(String connection) {
    synchronized (held) {
      connected = new Address(Address.Kind.CONNECTION, connection);
      flush();
    }
  }

  /** Notes that the connection now shows another view, which late updates are not meant for. */
  void leave() {
    isLeft = true;
  }

  /** Sends what has waited for a redraw. Call it at the end of each turn. */
  void flush() {
    HOLDING.remove();
    synchronized (held) {
      if (connected != null && !held.isEmpty()) {
        List<PagePatch> patches = List.copyOf(held);
        held.clear();
        sendNow(patches);
      }
    }
  }

  @Override
  protected Address address() {
    Address address = connected;
    if (address == null) {
      throw new IllegalStateException(
          "The page has not connected yet. Do this in a listener, such as one for dom-ready.");
    }
    return address;
  }

  @Override
  public String toString() {
    return connected == null ? "Page that has yet to connect" : super.toString();
  }

  @Override
  protected void send(List<PagePatch> patches) {
    synchronized (held) {
      if (connected == null) {
        held.addAll(patches);
        while (held.size() > 1 && PagePatch.length(held) > MAX_CHARS_BEFORE_CONNECTING) {
          held.remove(0);
        }
        return;
      }
      if (mailbox.isCurrent() && patches.size() == 1 && waitsForRedraw(patches.get(0).action())) {
        held.addAll(patches);
        HOLDING.set(this);
        return;
      }
    }
    sendNow(patches);
  }

  private void sendNow(List<PagePatch> patches) {
    List<PagePatch> fitting =
        isLeft
            ? patches.stream().filter(each -> AFTER_LEAVING.contains(each.action())).toList()
            : patches;
    if (!fitting.isEmpty()) {
      super.send(fitting);
    }
  }

  // Closing a dialog must not overtake showing it.
  private boolean waitsForRedraw(String action) {
    return AFTER_REDRAW.contains(action) || (action.equals("closeDialog") && !held.isEmpty());
  }
}
