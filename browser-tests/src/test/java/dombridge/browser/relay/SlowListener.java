package dombridge.browser.relay;

import dombridge.hub.DomEvent;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

/** A listener whose answers, each with its updates, wait until the test lets them go. */
public final class SlowListener {
  private final Stage stage;
  private final Queue<Runnable> answers = new ConcurrentLinkedQueue<>();
  private final List<DomEvent> heard = new CopyOnWriteArrayList<>();
  private int answered;

  public SlowListener(Stage stage) {
    this.stage = stage;
  }

  /** Listens. The updates are made, from the event, when its turn to be answered comes. */
  public SlowListener on(String kind, String elementTypes, Consumer<DomEvent> updates) {
    stage.on(
        kind,
        elementTypes,
        event -> {
          var turn = new CompletableFuture<Void>();
          event.reply(turn.thenRun(() -> updates.accept(event)));
          heard.add(event);
          answers.add(() -> turn.complete(null));
        });
    return this;
  }

  /** Waits for the oldest unanswered event, answers it, and waits until the page has the answer. */
  public void answerNext() {
    releaseNext();
    stage.patchRaw("[]");
  }

  /** The same without waiting for the page, which the answer may send elsewhere. */
  public void releaseNext() {
    stage.await(() -> !answers.isEmpty());
    answers.remove().run();
    answered++;
  }

  /** Waits until this many events have been heard in all. */
  public List<DomEvent> awaitHeard(int count) {
    stage.await(() -> heard.size() >= count);
    return List.copyOf(heard);
  }

  /** Answers every event that the page has sent, and those that it sends in turn. */
  public List<DomEvent> answerAll() {
    while (stage.sent().size() > answered) {
      answerNext();
    }
    return List.copyOf(heard);
  }

  /** Tells whether an event is known to wait for its answer. */
  public boolean hasWaiting() {
    return !answers.isEmpty();
  }
}
