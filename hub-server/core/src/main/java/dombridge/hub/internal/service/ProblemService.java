package dombridge.hub.internal.service;

import dombridge.hub.HubException;
import dombridge.hub.internal.diagnostics.ListenedTypes;
import dombridge.hub.internal.diagnostics.Problem;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Router;
import dombridge.wire.Names;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Collects the problems that modules report, for the inspector. It is the only way from an
 * exception to a page, and open only if that page's own hub is in development mode. Only the loop
 * may use it.
 */
public final class ProblemService {
  private static final int MAX_WARNINGS = 200;
  private static final int MAX_EXCEPTIONS = 16;

  record Reported(String module, Problem problem) {}

  private record Shown(String message, @Nullable String trace) {}

  /** {@code first} marks the one that a connection starts with. */
  private record Notice(boolean first, List<Shown> problems) {}

  private final Router router;
  private final boolean development;
  private final Consumer<Reported> tellOthers;
  private final Map<String, Reported> warnings = new LinkedHashMap<>();
  private final Deque<Problem> latestExceptions = new ArrayDeque<>();

  /** Registers the service with the router. */
  public ProblemService(Router router, boolean development) {
    this.router = router;
    this.development = development;
    this.tellOthers = router.cluster().topic("problem", Reported.class, this::take);
    router.serve(Names.PROBLEM, this::receive);
    router.serve(
        Names.DOM_LISTENERS,
        (event, caller) -> caller.succeed(JsonBinding.write(router.domPatterns())));
    if (development) {
      router.onConnection(this::greet);
    }
  }

  /** Any thread may ask. */
  public boolean isDevelopment() {
    return development;
  }

  /** Returns the warnings of the modules that are here, but for types that have a listener now. */
  public List<Problem> warnings() {
    warnings.values().removeIf(each -> router.identityOf(each.module) == null);
    var listened = new ListenedTypes(router.domPatterns());
    return warnings.values().stream()
        .map(Reported::problem)
        .filter(
            each -> each.unheardType() == null || listened.patternOf(each.unheardType()) == null)
        .toList();
  }

  /**
   * Returns what has just failed a visitor's first paint. It is null unless in development mode.
   */
  public @Nullable Problem exceptionOf(String visitor) {
    return latestExceptions.stream()
        .filter(it -> visitor.equals(it.page()))
        .findFirst()
        .orElse(null);
  }

  private void receive(Envelope event, Caller caller) {
    Problem problem = read(event.data());
    if (problem == null) {
      caller.fail(ServiceEvents.expected(event, "\"message\""));
      return;
    }
    var reported = new Reported(event.sender().connection(), problem);
    take(reported);
    tellOthers.accept(reported);
    caller.succeed(null);
  }

  private void take(Reported reported) {
    Problem problem = reported.problem;
    if (problem.trace() == null) {
      warnings.put(problem.message(), reported);
      if (warnings.size() > MAX_WARNINGS) {
        warnings.remove(warnings.keySet().iterator().next());
      }
    }
    if (!development) {
      return;
    }
    if (problem.trace() != null) {
      latestExceptions.addFirst(problem);
      if (latestExceptions.size() > MAX_EXCEPTIONS) {
        latestExceptions.removeLast();
      }
    }
    notify(problem.page(), false, List.of(problem));
  }

  private void greet(Identity client) {
    List<Problem> ofCode = warnings().stream().filter(each -> each.page() == null).toList();
    notify(client.connection(), true, client.trusted() ? List.of() : ofCode);
  }

  private void notify(@Nullable String connection, boolean first, List<Problem> problems) {
    List<Shown> shown = problems.stream().map(it -> new Shown(it.message(), it.trace())).toList();
    router.notify(
        connection == null ? Address.ALL : new Address(Address.Kind.CONNECTION, connection),
        Names.DEVELOPMENT,
        JsonBinding.write(new Notice(first, shown)));
  }

  private static @Nullable Problem read(@Nullable String json) {
    try {
      Problem problem = JsonBinding.read(json, Problem.class);
      return problem == null || problem.message() == null ? null : problem;
    } catch (HubException misfit) {
      return null;
    }
  }
}
