package dombridge.hub.module;

import dombridge.hub.Event;
import dombridge.hub.HubException;
import dombridge.hub.Page;
import dombridge.hub.Task;
import dombridge.hub.json.Binding;
import dombridge.hub.json.JsonObject;
import dombridge.hub.routing.Failure;
import dombridge.hub.runtime.Hints;
import dombridge.wire.Answer;
import dombridge.wire.Codes;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A received event, and the one answer that all its listeners share. */
class IncomingEvent implements Event {
  private static final Logger LOG = LoggerFactory.getLogger(IncomingEvent.class);
  private static final Hints UNHEARD_REFUSALS =
      new Hints(LOG, "A listener refused an event whose sender awaits no reply: {}");
  private static final Failure UNEXPECTED =
      new Failure(Codes.LISTENER_FAILED, "The listener failed; its log says why.");

  private final ModuleHub hub;
  private final JsonObject frame;
  private final String name;
  private final Answer answer;
  private final Work work;
  private final AtomicBoolean answered;

  IncomingEvent(ModuleHub hub, JsonObject frame, Answer answer, Work work) {
    this.hub = hub;
    this.frame = frame;
    this.name = Objects.requireNonNull(frame.text("event"));
    this.answer = answer;
    this.work = work;
    this.answered = new AtomicBoolean();
  }

  /** Makes another view of the same event. */
  IncomingEvent(IncomingEvent same) {
    this.hub = same.hub;
    this.frame = same.frame;
    this.name = same.name;
    this.answer = same.answer;
    this.work = same.work;
    this.answered = same.answered;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  @SuppressWarnings("NullAway") // Null is a value of Object, and the only one of Void.
  public <T> T data(Class<T> type) {
    T data = type == Void.class ? null : Binding.read(json(), type);
    if (data == null && type != Void.class && type != Object.class) {
      throw new HubException(
          Codes.BAD_DATA, "Send data that fits " + type.getSimpleName() + "; there was none.");
    }
    return data;
  }

  @Override
  public @Nullable String json() {
    return frame.json("data");
  }

  @Override
  public String connection() {
    return Objects.requireNonNullElse(frame.text("connection"), "");
  }

  @Override
  public @Nullable String session() {
    return frame.text("session");
  }

  @Override
  public @Nullable String user() {
    return frame.text("user");
  }

  @Override
  public boolean isTrusted() {
    return frame.flag("trusted");
  }

  @Override
  public Task.@Nullable State task() {
    return Binding.read(frame.json("task"), Task.State.class);
  }

  @Override
  public Page page() {
    return hub.page(connection());
  }

  @Override
  public boolean isRequest() {
    return frame.has("id");
  }

  @Override
  public void reply(@Nullable Object result) {
    boolean first = answered.compareAndSet(false, true);
    if (result instanceof CompletionStage<?> stage) {
      work.begin();
      var unused =
          stage.whenComplete(
              (value, thrown) -> {
                settle(first, value, thrown);
                work.end();
              });
    } else {
      settle(first, result, null);
    }
  }

  /** Deals with what a listener threw. */
  void fail(Throwable thrown) {
    settle(answered.compareAndSet(false, true), null, thrown);
  }

  @Override
  public String toString() {
    return "Event " + name;
  }

  private void settle(boolean first, @Nullable Object result, @Nullable Throwable thrown) {
    boolean awaited = first && isRequest();
    String data = null;
    Failure failure = null;
    try {
      if (thrown != null) {
        failure = explain(Failures.unwrap(thrown), awaited);
      } else if (awaited) {
        data = Binding.write(result);
      }
    } catch (RuntimeException unwritable) {
      failure = explain(unwritable, awaited);
    }
    if (awaited) {
      hub.uplink().answer(answer, data, failure);
    }
  }

  private Failure explain(Throwable thrown, boolean awaited) {
    if (thrown instanceof HubException refusal) {
      if (!awaited) {
        UNHEARD_REFUSALS.give(refusal.code() + " for " + name);
      }
      return Failures.toFailure(refusal);
    }
    LOG.error("A listener for \"{}\" failed", Hints.printable(name), thrown);
    return UNEXPECTED;
  }
}
