package dombridge.hub.internal.service;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Envelope;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.routing.Service;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.internal.util.Quota;
import dombridge.wire.Clock;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.JsonText;
import dombridge.wire.Names;
import dombridge.wire.Protocol;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Starts and updates tasks, for HTTP callers and as the service {@code eventHub:task}. */
public final class TaskService implements Service {
  private final Router router;
  private final int maxMessage;
  private final TaskTable table;
  private final Consumer<TaskState> tellOtherHubs;

  private TaskService(Clock clock, Router router, int maxMessage, Quota quota) {
    this.router = router;
    this.maxMessage = maxMessage;
    this.table = new TaskTable(clock::now, quota);
    this.tellOtherHubs = router.cluster().topic("task", TaskState.class, table::put);
  }

  /** Makes the service, and registers it with the router. */
  public static TaskService install(
      Clock clock, Router router, int maxMessage, MemoryBudget memory) {
    var tasks = new TaskService(clock, router, maxMessage, memory.quota(MemoryBudget.Use.TASKS));
    router.serve(Names.TASK, tasks);
    return tasks;
  }

  /** Starts the answer that names what was made or changed. */
  public static JsonBuilder ok(String id) {
    return new JsonBuilder().text("status", "OK").text("id", id);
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
        throw RefusalException.badData(
            "Send an object with \"event\" to start a task, or \"id\" to update.");
      }
    } catch (RefusalException refusal) {
      caller.fail(refusal.failure());
    }
  }

  public void start(String name, TaskChange change, Identity sender, Caller caller) {
    emit(null, TaskState.fresh(name, null, sender.trusted()).with(change), sender, caller);
  }

  public void update(String id, TaskChange change, Identity sender, Caller caller) {
    TaskState task = table.find(id);
    if (task == null) {
      throw new RefusalException(
          Codes.NOT_FOUND,
          "No task has that id. An id lasts 10 minutes after its last change; emit anew.");
    }
    if (task.trusted() && !sender.trusted()) {
      throw new RefusalException(
          Codes.FORBIDDEN, "A trusted caller began this, so updating it takes the hub's secret.");
    }
    if (change.event() != null && !change.event().equals(task.event())) {
      throw TaskChange.misplaced("event");
    }
    emit(task, task.with(change), sender, caller);
  }

  /** Records a task that a linked hub reports on, so that it can be updated here too. */
  public void adopt(Envelope event) {
    TaskState task = TaskState.of(event);
    TaskState known = table.find(task.id());
    remember(known == null ? task : task.begunBy(known.trusted()));
  }

  /** Refuses text that has grown past the limit by being decoded or put together. Thread-safe. */
  public void checkSize(@Nullable String... parts) {
    long bytes = 0;
    for (String part : parts) {
      bytes += part == null ? 0 : JsonText.utf8Length(part);
    }
    if (bytes > maxMessage) {
      throw RefusalException.tooLarge(maxMessage);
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
      router.cluster().afterSync(() -> caller.succeed(ok(task.id()).end()));
    } else if (before != null) {
      remember(before);
    }
  }

  private void remember(TaskState task) {
    table.put(task);
    tellOtherHubs.accept(task);
  }

  /** Passes a failure on, and records whether there was one. */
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
