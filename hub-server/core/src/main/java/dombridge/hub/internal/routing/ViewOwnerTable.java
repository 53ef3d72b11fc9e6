package dombridge.hub.internal.routing;

import dombridge.events.NamePattern;
import dombridge.hub.internal.routing.Claim.Owner;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which module serves each view's route, and which holds the view of each of this hub's pages. A
 * module serves a route by claiming a name, so routes are replaced and shared like any claim.
 */
public final class ViewOwnerTable {
  /** Before a route's shape: the unicast name of a module in its own process. */
  public static final String MODULE_CLAIM = "eventHub:view:";

  /** Before a route's shape: the queue that hubs join for views in their process. */
  public static final String HUB_CLAIM = "eventHub:local-view:";

  /** Before the name of an event that is addressed to a module for one of its views. */
  public static final String FOR_VIEW = "eventHub:tab:";

  /** Before a route's shape: asks one module for a view. */
  public static final String OPEN = FOR_VIEW + "open:";

  /** Ends the view of its sender. */
  public static final String CLOSE = FOR_VIEW + "close";

  /** The data of a {@link #CLOSE} for a page that has gone to another path. */
  public static final String LEFT = "{\"left\":true}";

  /** The refusal of an event that no listener has seen, because its view has to be made again. */
  public static final Failure MOVED =
      Failure.repeatable(Codes.RESTARTING, "This page's view is being made again.");

  private static final String DECLINED = "{\"declined\":true}";

  /** How long a route outlives its last module, so that requests wait for a successor. */
  private static final int SUCCESSOR_WAIT_MILLIS = 30_000;

  // A page is not trusted with memory. Beyond these it opens its view again, and the module tells.
  private static final int MAX_PATTERNS_FROM_PAGE = 100;
  private static final int MAX_CHARS_FROM_PAGE = 4096;

  /**
   * A page's view.
   *
   * @param module the connection that holds it
   * @param listens the patterns of the page's events that go there
   */
  public record BoundView(
      Identity page, String shape, String path, String module, List<String> listens) {}

  private final Router router;
  private final Clock clock;
  private final Map<String, BoundView> byPage = new LinkedHashMap<>();

  /** The claims whose routes are served, each with what cancels its expiry. */
  private final Map<String, Runnable> served = new HashMap<>();

  private Consumer<List<String>> onShapes = shapes -> {};
  private Consumer<Identity> onModuleLost = page -> {};

  ViewOwnerTable(Router router, Clock clock) {
    this.router = router;
    this.clock = clock;
  }

  /** Tells whether a trusted client may claim this reserved name. */
  static boolean isClaimName(String name) {
    return name.startsWith(MODULE_CLAIM) || name.startsWith(HUB_CLAIM);
  }

  /** Returns a view's answer to an event that it leaves to the plain listeners. */
  public static Failure declined(String name) {
    return new Failure(
        Codes.NO_LISTENER,
        "Neither the view nor a component around the element listens for \"" + name + "\".",
        DECLINED);
  }

  static boolean isDeclined(Failure failure) {
    return DECLINED.equals(failure.data());
  }

  /** Tells whether a view with these patterns wants an event. */
  public static boolean matchesAny(List<String> patterns, String name) {
    return patterns.contains(name)
        || patterns.stream()
            .anyMatch(
                each -> !NamePattern.isExact(each) && Names.hears(NamePattern.ofEvent(each), name));
  }

  /** Sets who hears of the routes that are served, and of each page that loses its view. */
  public void observe(Consumer<List<String>> onShapes, Consumer<Identity> onModuleLost) {
    this.onShapes = onShapes;
    this.onModuleLost = onModuleLost;
  }

  /** Tells whether a request for this route has a module, or may wait for one. */
  public boolean serves(String shape) {
    return served.containsKey(MODULE_CLAIM + shape) || served.containsKey(HUB_CLAIM + shape);
  }

  /**
   * Asks for a view on a page's behalf. The first choice is the module that has it already, then
   * this process, then the newest module, and then another hub's process.
   */
  public void request(
      String shape, @Nullable String holder, String dataJson, Identity page, Caller caller) {
    Optional<String> module =
        liveOwners(shape)
            .min(
                Comparator.comparing((Owner owner) -> !connectionOf(owner).equals(holder))
                    .thenComparing(owner -> !isThisProcess(owner)))
            .map(ViewOwnerTable::connectionOf);
    Envelope event =
        module
            .map(id -> addressed(OPEN + shape, dataJson, page, id))
            .orElseGet(() -> new Envelope(MODULE_CLAIM + shape, dataJson, page, null));
    Call call = router.calls.start(event, true, Protocol.DEFAULT_TIMEOUT_MILLIS, caller);
    if (router.calls.isFullFor(page)) {
      router.calls.fail(call, Router.FULL);
    } else if (module.isEmpty() && router.claims.find(event.name()) == null) {
      router.calls.fail(
          call, new Failure(Codes.NO_LISTENER, "No module has this view; start its module."));
    } else {
      router.distributor.sendChecked(event, call);
    }
  }

  /** Returns the view of one of this hub's pages, or null. */
  public @Nullable BoundView of(String page) {
    return byPage.get(page);
  }

  /** Returns the views of this hub's pages, oldest first. */
  public List<BoundView> all() {
    return List.copyOf(byPage.values());
  }

  /** Sends a page's events to its view from now on. Returns false if either has gone. */
  public boolean bind(BoundView view) {
    String page = view.page.connection();
    if (router.identityOf(page) == null) {
      close(view, null);
      return false;
    }
    BoundView earlier = byPage.put(page, view);
    if (earlier != null && !earlier.module.equals(view.module)) {
      close(earlier, earlier.path.equals(view.path) ? null : LEFT);
    }
    return isHeld(view);
  }

  /**
   * Sends more of a page's events to its view. Returns false if it has none, or if a page may not
   * add these.
   */
  public boolean addPatterns(String page, List<String> patterns) {
    BoundView view = byPage.get(page);
    if (view == null || !mayPageAdd(view.listens, patterns)) {
      return false;
    }
    List<String> all = union(view.listens, patterns);
    byPage.put(page, new BoundView(view.page, view.shape, view.path, view.module, all));
    return true;
  }

  /** Tells whether a hub that knows the first patterns takes a page's word for the second. */
  public static boolean mayPageAdd(List<String> known, List<String> patterns) {
    List<String> all = union(known, patterns);
    return all.size() <= MAX_PATTERNS_FROM_PAGE
        && all.stream().mapToInt(String::length).sum() <= MAX_CHARS_FROM_PAGE
        && all.stream().allMatch(each -> known.contains(each) || isExactDomName(each));
  }

  private static List<String> union(List<String> one, List<String> other) {
    return Stream.concat(one.stream(), other.stream()).distinct().toList();
  }

  // A wildcard costs the loop a match for each of the page's events, so only the module may add
  // one.
  private static boolean isExactDomName(String name) {
    return name.startsWith(Names.DOM_PREFIX) && Names.problemWithName(name) == null;
  }

  /** Ends a page's view as a restart would, for the test kit. The page has to open another. */
  public void end(String page) {
    BoundView view = byPage.remove(page);
    if (view != null) {
      close(view, null);
    }
  }

  void forget(Identity page) {
    byPage.remove(page.connection());
  }

  /**
   * Returns the event as it goes to its sender's view, or the same event if no view wants it.
   *
   * @throws RefusalException if the view's module is out of reach
   */
  Envelope redirect(Envelope event) {
    BoundView view =
        event.name().startsWith(Names.DOM_PREFIX) ? of(event.sender().connection()) : null;
    if (view == null
        || event.name().equals(Names.OPEN_VIEW)
        || event.name().equals(Names.VIEW_LISTENS)
        || !(event.name().equals(Names.VIEW_ADDRESS) || matchesAny(view.listens, event.name()))) {
      return event;
    }
    if (!isHeld(view)) {
      throw new RefusalException(MOVED);
    }
    return addressed(FOR_VIEW + event.name(), event.data(), event.sender(), view.module);
  }

  /** Follows a claim that began, ended, or gained or lost an owner. */
  void claimChanged(String name) {
    if (!isClaimName(name)) {
      return;
    }
    Claim claim = router.claims.find(name);
    Runnable cancelExpiry = served.remove(name);
    if (cancelExpiry != null) {
      cancelExpiry.run();
    }
    if (claim != null && !claim.owners.isEmpty()) {
      served.put(name, () -> {});
    } else if (claim != null && name.startsWith(MODULE_CLAIM)) {
      served.put(name, clock.schedule(SUCCESSOR_WAIT_MILLIS, () -> expire(name)));
    }
    publishShapes();
    // Later, because the router's tables are being changed further up the stack.
    clock.soon(() -> reportLost(shapeOf(name)));
  }

  private void expire(String name) {
    served.remove(name);
    publishShapes();
  }

  private void publishShapes() {
    onShapes.accept(served.keySet().stream().map(ViewOwnerTable::shapeOf).distinct().toList());
  }

  private void reportLost(String shape) {
    List<String> modules = owners(shape).map(ViewOwnerTable::connectionOf).toList();
    all().stream()
        .filter(view -> view.shape.equals(shape) && !modules.contains(view.module))
        .forEach(view -> onModuleLost.accept(view.page));
  }

  private void close(BoundView view, @Nullable String dataJson) {
    Envelope event = addressed(CLOSE, dataJson, view.page, view.module);
    router.distributor.sendChecked(event, router.calls.start(event, false, 0, Caller.NOBODY));
  }

  private boolean isHeld(BoundView view) {
    return liveOwners(view.shape).anyMatch(owner -> connectionOf(owner).equals(view.module));
  }

  private Stream<Owner> liveOwners(String shape) {
    return owners(shape).filter(Owner::isLive);
  }

  private Stream<Owner> owners(String shape) {
    return Stream.of(MODULE_CLAIM, HUB_CLAIM)
        .flatMap(prefix -> Stream.ofNullable(router.claims.find(prefix + shape)))
        .flatMap(claim -> claim.owners.stream());
  }

  private static boolean isThisProcess(Owner owner) {
    return !owner.member.isRemote() && owner.entry.claim().name().startsWith(HUB_CLAIM);
  }

  private static String connectionOf(Owner owner) {
    return owner.member.identity.connection();
  }

  private static String shapeOf(String claim) {
    return claim.substring((claim.startsWith(HUB_CLAIM) ? HUB_CLAIM : MODULE_CLAIM).length());
  }

  private static Envelope addressed(
      String name, @Nullable String data, Identity page, String module) {
    return new Envelope(name, data, page, new Address(Address.Kind.CONNECTION, module));
  }
}
