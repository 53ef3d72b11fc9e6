package dombridge.hub.internal.view;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.junit.jupiter.api.Test;

/** Everything runs on the test's thread, so a call that waited for its turn would never return. */
class MailboxTest {
  private final List<String> ran = new ArrayList<>();
  private final Queue<Runnable> workers = new ArrayDeque<>();
  private final Mailbox mailbox = new Mailbox(workers::add, note("redraw"));

  private Runnable note(String what) {
    return () -> ran.add(what);
  }

  @Test
  void aClickOnAnIdleViewRunsAtOnceAndWakesNoWorker() {
    mailbox.runOrQueue(() -> ran.add("current " + mailbox.isCurrent()));

    assertThat(ran).containsExactly("current true");
    assertThat(mailbox.isCurrent()).isFalse();
    assertThat(workers).isEmpty();
  }

  @Test
  void aClickOnABusyViewFollowsItsBatchAndOvertakesLaterTasks() {
    mailbox.queue(
        () -> {
          mailbox.queue(note("later"));
          mailbox.runOrQueue(note("click"));
          ran.add("first");
        });
    mailbox.queue(note("second"));

    workers.remove().run();

    assertThat(ran).containsExactly("first", "second", "redraw", "click", "later", "redraw");
    assertThat(workers).isEmpty();
  }

  @Test
  void aTaskThatAClickQueuesRunsOnAWorkerBeforeTheNextClick() {
    mailbox.runOrQueue(() -> mailbox.queue(note("task")));
    mailbox.runOrQueue(note("next click"));
    assertThat(ran).isEmpty();

    workers.remove().run();

    assertThat(ran).containsExactly("task", "redraw", "next click");
  }
}
