package dombridge.browser.view;

import dombridge.browser.dom.Controls;
import dombridge.browser.dom.Dialogs;
import dombridge.browser.dom.DomEvents;
import dombridge.browser.dom.Navigation;
import dombridge.browser.dom.Navigation.FetchedPage;
import dombridge.browser.dom.Nodes;
import dombridge.browser.dom.SessionHistory;
import dombridge.browser.dom.Url;
import dombridge.browser.edits.PendingEvents;
import dombridge.browser.feedback.FlashNotices;
import dombridge.browser.feedback.NavigationStatus;
import dombridge.browser.input.LeaveWarning;
import dombridge.browser.input.LinkClicks;
import dombridge.browser.update.PageUpdates;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.events.Event;
import org.teavm.jso.dom.xml.Node;

/**
 * Goes to another view with no page load, for data-navigate. It fetches the view's first paint,
 * waits until the old view has answered all its events, and then changes the page in one step.
 */
final class Navigator {
  /** Only the hub sets it. Markup alone could be an upload that is served in a sandbox. */
  private static final String VIEW_HEADER = "Dombridge-View";

  private static final int CHECK_MILLIS = 15;

  /** How long a link waits for a view that is being opened, or for events before a page load. */
  private static final int PATIENCE_MILLIS = 2000;

  private static final int MAX_REDIRECTS = 20;

  private final ViewConnection view;
  private final ViewConnection.Events events;
  private final ViewDocument document;
  private final ViewAddress address;
  private final NavigationStatus status = new NavigationStatus();

  /** Null unless a visit is under way. */
  private Navigation.@Nullable Abort fetch;

  /** Whether that visit is for Back or Forward, which have changed the address already. */
  private boolean isTraversal;

  private int timer;

  Navigator(
      ViewConnection view,
      ViewConnection.Events events,
      ViewDocument document,
      ViewAddress address) {
    this.view = view;
    this.events = events;
    this.document = document;
    this.address = address;
    address.followPaths(this::addressChanged);
    LinkClicks.followWith(this::follow);
    // Not captured, so that the page's own handlers can claim a click first.
    DomEvents.listen(Window.current(), "click", this::clicked, false);
    DomEvents.listenInWindow(
        "beforeunload pagehide",
        event -> {
          // A change of address would cancel the load that has begun.
          if (!isTraversal) {
            cancel();
          }
        });
  }

  /** Follows a link, or returns false if that is for the browser to do. */
  private boolean follow(@Nullable JSObject link) {
    String url = SessionHistory.inPlaceUrlOf(link);
    return url != null && go(Url.of(url));
  }

  /** Goes to a URL, or returns false if that is for the browser to do. */
  boolean go(Url url) {
    boolean isOurs = view.takesLinks() && url.hasOriginOf(Url.current()) && !url.isInPage();
    if (isOurs) {
      visit(url, false, 0);
    }
    return isOurs;
  }

  /** Follows a change of address, which ends any visit. It may have led away from the view. */
  private void addressChanged() {
    cancel();
    if (address.isAway()) {
      visit(Url.current(), true, 0);
    }
  }

  private void clicked(Event click) {
    if (follow(SessionHistory.plainLinkOf(click))) {
      click.preventDefault();
    }
  }

  private void visit(Url url, boolean traverses, int redirects) {
    stop();
    isTraversal = traverses;
    PageUpdates.setVisiting(true);
    status.begin();
    fetch = Navigation.fetchPage(url.getHref(), VIEW_HEADER, page -> fetched(page, redirects));
  }

  private void fetched(FetchedPage page, int redirects) {
    Url url = Url.of(page.getUrl());
    String location = page.getLocation();
    Url target = location == null ? url : url.resolve(location);
    if (location != null && target.hasOriginOf(url) && redirects < MAX_REDIRECTS) {
      visit(target, isTraversal, redirects + 1);
      return;
    }
    String markup = page.getMarkup();
    events.flush();
    events.setLeaving(true);
    finishWhenAnswered(
        target,
        markup == null ? null : FirstPaint.read(markup, url),
        Performance.now() + PATIENCE_MILLIS);
  }

  /** Each event has a limit of its own, so that a visit can wait for all. */
  private void finishWhenAnswered(Url url, @Nullable FirstPaint paint, double deadline) {
    boolean isAnswered = !PendingEvents.isAnyOpen();
    boolean isLate = Performance.now() > deadline;
    // Which assets are loaded is known once the page has been drawn.
    boolean needsLoad = paint == null || (document.hasBeenDrawn() && !document.hasAssetsOf(paint));
    if (paint != null && !needsLoad && isAnswered && view.isIdle()) {
      cancel();
      // The user may have begun an edit since the click.
      if (isTraversal || LeaveWarning.confirmUnlessAllowed()) {
        show(url, paint);
      }
    } else if (needsLoad ? isAnswered || isLate : isAnswered && isLate) {
      load(url);
    } else {
      timer = Window.setTimeout(() -> finishWhenAnswered(url, paint, deadline), CHECK_MILLIS);
    }
  }

  private void show(Url url, FirstPaint paint) {
    events.forgetView();
    address.enter(url, isTraversal);
    Navigation.closePopovers();
    PageUpdates.changePage(() -> document.show(paint));
    view.open();
    // The keys of somebody who is typing in a sidebar must not go astray.
    Node focused = Nodes.focused();
    if (focused == null
        || !(Controls.isEditable(focused) || Nodes.closest(focused, Dialogs.MODAL) != null)) {
      Navigation.focusContent();
    }
    address.scroll();
    status.announce();
    FlashNotices.showCarried();
  }

  private void load(Url url) {
    cancel();
    if (isTraversal) {
      address.load();
    } else {
      PageUpdates.load(url.getHref());
    }
  }

  private void cancel() {
    if (fetch != null) {
      stop();
      status.end();
    }
  }

  private void stop() {
    if (fetch != null) {
      fetch.run();
      fetch = null;
    }
    Window.clearTimeout(timer);
    events.setLeaving(false);
    PageUpdates.setVisiting(false);
  }
}
