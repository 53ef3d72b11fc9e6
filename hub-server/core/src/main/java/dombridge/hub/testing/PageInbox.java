package dombridge.hub.testing;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;

/** What a test page has been sent, and has not taken yet. Thread-safe. */
final class PageInbox {
  final BlockingQueue<Patch> patches = new LinkedBlockingQueue<>();
  final BlockingQueue<Received> events = new LinkedBlockingQueue<>();
  private final List<String> notices = new ArrayList<>();

  /** The notices from here on would be shown on the next page too. */
  private int firstCarriedNotice;

  private CompletableFuture<Boolean> nextArrival = new CompletableFuture<>();

  synchronized void add(Patch patch) {
    if (patch.action().equals("notice")) {
      notices.add(String.valueOf(patch.value()));
    }
    patches.add(patch);
  }

  synchronized List<String> notices() {
    return List.copyOf(notices);
  }

  /** Notes that the notices so far came with no change of page. */
  synchronized void leaveNoticesBehind() {
    firstCarriedNotice = notices.size();
  }

  /** Drops the notices of the page that is left, but for those that it takes along. */
  synchronized void turnPage() {
    notices.subList(0, firstCarriedNotice).clear();
    leaveNoticesBehind();
  }

  /** Completes when the next list of patches has come, a redraw included. */
  synchronized CompletableFuture<Boolean> nextArrival() {
    return nextArrival;
  }

  synchronized void noteArrival() {
    nextArrival.complete(true);
    nextArrival = new CompletableFuture<>();
  }

  Patch awaitPatch(Predicate<Patch> wanted) {
    List<Patch> passedOver = new ArrayList<>();
    long deadline = System.nanoTime() + PageClient.PATIENCE.toNanos();
    try {
      while (true) {
        Patch patch = patches.poll(deadline - System.nanoTime(), NANOSECONDS);
        if (patch == null) {
          throw new AssertionError("No such patch came, only " + passedOver);
        }
        if (wanted.test(patch)) {
          return patch;
        }
        passedOver.add(patch);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new AssertionError("Interrupted while waiting for a patch", e);
    }
  }
}
