package dombridge.hub.http;

import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Caller;
import dombridge.hub.routing.Envelope;
import dombridge.hub.routing.Failure;
import dombridge.hub.routing.Identity;
import dombridge.hub.routing.Router;
import dombridge.hub.routing.Service;
import dombridge.hub.runtime.Budget;
import dombridge.hub.web.RouteContext;
import dombridge.wire.Codes;
import dombridge.wire.JsonText;
import dombridge.wire.Protocol;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and updates tasks, for HTTP callers and as the service {@code eventHub:task}. */
final class Tasks implements Service {
  private final Router router;
  private final int maxMessage;
  private final TaskTable table;
  private final Consumer<TaskState> tellOtherHubs;

  Tasks(RouteContext hub) {
    this.router = hub.router();
    this.maxMessage = hub.connections().limits().maxMessage();
    this.table = new TaskTable(hub.loop()::now, Budget.ofHeap(32).limit());
    this.tellOtherHubs = router.cluster().topic("task", TaskState.class, table::put);
  }

  @Override
  public void serve(Envelope event, Caller caller) {
    try {
      JsonObject fields = JsonObject.parseOrNull(event.data());
      TaskChange change = fields == null ? null : TaskChange.read(fields);
      if (change != null && change.id() != null) {
        update(change.id(), change, event.sender(), caller);
      } else if (change != null && change.event() != null) {
        start(change.event(), change, event.sender(), caller);
      } else {
        throw Refusal.badData(
            "Send an object with \"event\" to start a task, or \"id\" to update.");
      }
    } catch (Refusal refusal) {
      caller.fail(refusal.failure);
    }
  }

  void start(String name, TaskChange change, Identity sender, Caller caller) {
    emit(null, TaskState.fresh(name, null, sender.trusted()).with(change), sender, caller);
  }

  void update(String id, TaskChange change, Identity sender, Caller caller) {
    TaskState task = table.find(id);
    if (task == null) {
      throw new Refusal(
          Refusal.NOT_FOUND,
          "No task has that id. An id lasts 10 minutes after its last change; emit anew.");
    }
    if (task.trusted() && !sender.trusted()) {
      throw new Refusal(
          Codes.FORBIDDEN, "A trusted caller began this, so updating it takes the hub's secret.");
    }
    if (change.event() != null && !change.event().equals(task.event())) {
      throw TaskChange.misplaced("event");
    }
    emit(task, task.with(change), sender, caller);
  }

  /** Takes note of a task that a linked hub reports on, so that it can be updated here too. */
  void adopt(Envelope event) {
    TaskState task = TaskState.of(event);
    TaskState known = table.find(task.id());
    remember(known == null ? task : task.begunBy(known.trusted()));
  }

  /** Refuses text that has grown past the limit by being decoded or put together. Thread-safe. */
  void checkSize(@Nullable String... parts) {
    long bytes = 0;
    for (String part : parts) {
      bytes += part == null ? 0 : JsonText.utf8Length(part);
    }
    if (bytes > maxMessage) {
      throw Refusal.tooLarge(maxMessage);
    }
  }

  private void emit(@Nullable TaskState before, TaskState task, Identity sender, Caller caller) {
    Envelope event = task.toEnvelope(sender);
    checkSize(task.data(), JsonText.quote(task.status()));
    if (router.access().refusal(event) == null) {
      // First, so that whoever hears the event on another hub can already update it.
      remember(task);
    }
    var outcome = new Outcome(caller);
    router.emit(event, Protocol.DEFAULT_TIMEOUT_MILLIS, outcome);
    if (!outcome.refused) {
      router.cluster().whenKnown(() -> caller.succeed(Exchange.ok(task.id()).end()));
    } else if (before != null) {
      remember(before);
    }
  }

  private void remember(TaskState task) {
    table.put(task);
    tellOtherHubs.accept(task);
  }

  /** Passes a failure on, and tells one that came at once from silence. */
  private static final class Outcome implements Caller {
    private final Caller caller;
    boolean refused;

    Outcome(Caller caller) {
      this.caller = caller;
    }

    @Override
    public void succeed(@Nullable String dataJson) {}

    @Override
    public void fail(Failure failure) {
      refused = true;
      caller.fail(failure);
    }
  }
}
