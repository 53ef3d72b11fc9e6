package dombridge.hub.internal.files;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.hub.Upload;
import dombridge.hub.internal.util.Waits;
import dombridge.hub.internal.util.WorkerPool;
import dombridge.wire.Codes;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The files of one event, from the preflight request until they are deleted. Thread-safe. */
public final class UploadTransfer {
  // Well within the page's timeout, and the time for which a closing hub waits for requests.
  private static final Duration ANSWER_WITHIN = Duration.ofSeconds(3);
  private static final Duration CHECK_PAUSE = Duration.ofSeconds(1);
  private static final int MAX_CHECKS = 300;
  private static final Duration CATCH_UP_WAIT = Duration.ofSeconds(8);

  final String page;
  final @Nullable String ip;
  final List<SentFile> sent;
  private final Uploads uploads;
  private final TemporaryFiles files;
  private final CompletableFuture<Void> stored = new CompletableFuture<>();
  private final CompletableFuture<Void> ended = new CompletableFuture<>();
  private final AtomicBoolean started = new AtomicBoolean();
  private final Queue<CompletableFuture<Void>> unanswered = new ConcurrentLinkedQueue<>();
  private int users;

  UploadTransfer(
      Uploads uploads,
      String page,
      @Nullable String ip,
      List<SentFile> sent,
      TemporaryFiles files) {
    this.uploads = uploads;
    this.page = page;
    this.ip = ip;
    this.sent = sent;
    this.files = files;
  }

  /** Returns a copy of the event's form that holds each file as an {@link Upload}. */
  public JsonNode withUploads(JsonNode form) {
    return SentFile.replaceAll(form, files.uploads.iterator());
  }

  /** Returns the files, in the order in which they were sent. */
  public List<Upload> uploads() {
    return List.copyOf(files.uploads);
  }

  public boolean isStarted() {
    return started.get();
  }

  /**
   * Starts reading if need be, and soon tells whether all has arrived. If not, the page asks again.
   */
  public CompletableFuture<Boolean> proceed() {
    if (isWithinForm()) {
      return CompletableFuture.completedFuture(true);
    }
    start();
    var answer = new CompletableFuture<Void>();
    unanswered.add(answer);
    WorkerPool.unlessDone(
        answer, stored.isDone() ? Duration.ZERO : ANSWER_WITHIN, () -> answer.complete(null));
    return answer.thenApplyAsync(
        due -> {
          unanswered.removeIf(CompletableFuture::isDone);
          if (stored.isCompletedExceptionally()) {
            end();
            stored.join();
          }
          return stored.isDone();
        },
        WorkerPool.executor());
  }

  /** Tells whether all the content, if there is any, came within the form. */
  boolean isWithinForm() {
    return sent.stream().allMatch(file -> file.base64() != null);
  }

  /** Keeps the files for their event, and returns what lets them go. */
  public synchronized Runnable hold() {
    users++;
    return this::release;
  }

  /**
   * Returns once the files are on disk.
   *
   * @throws HubException NO_LISTENER if they are not here, so that another module may answer
   * @throws CompletionException if they could not be stored
   */
  public void awaitStored() {
    if (sent.isEmpty()) {
      return;
    }
    if (isWithinForm()) {
      start();
      stored.join();
      return;
    }
    // The page goes on as soon as one module has them, and another may be a little behind.
    if (!isStarted() || !Waits.atMost(CATCH_UP_WAIT, stored) || ended.isDone()) {
      throw new HubException(
          Codes.NO_LISTENER,
          "The form's files are not here; send it again.",
          Map.of("missingFiles", true));
    }
  }

  /** Deletes the files, whatever state they are in. */
  void end() {
    ended.complete(null);
    files.deleteAll();
    uploads.forget(this);
  }

  private void start() {
    if (started.getAndSet(true)) {
      return;
    }
    uploads.add(this);
    var unused =
        new PartReader(uploads.pages, page, sent, files, uploads.memory)
            .start()
            .whenComplete((done, failure) -> finishReading(failure));
  }

  private void finishReading(@Nullable Throwable failure) {
    if (failure == null) {
      sent.stream()
          .filter(file -> file.base64() == null)
          .findFirst()
          .ifPresent(file -> check(file, 0));
      stored.complete(null);
    } else {
      files.deleteAll();
      stored.completeExceptionally(failure);
      // The page may be between two questions, and would otherwise start again for ever.
      later(ANSWER_WITHIN, this::end);
    }
    unanswered.forEach(answer -> answer.complete(null));
  }

  /** Asks whether the page still has the file, since its event may never come. */
  private void check(SentFile file, int checks) {
    var unused =
        uploads
            .pages
            .read(page, PartReader.describe(file, 0, 0, 1))
            .whenComplete(
                (nothing, failure) -> {
                  boolean isAvailable = failure == null && checks < MAX_CHECKS;
                  later(
                      isAvailable ? CHECK_PAUSE : Duration.ZERO,
                      () -> checkAgain(file, checks, isAvailable));
                });
  }

  private synchronized void checkAgain(SentFile file, int checks, boolean isAvailable) {
    if (users == 0 && !ended.isDone()) {
      if (isAvailable) {
        check(file, checks + 1);
      } else {
        end();
      }
    }
  }

  private synchronized void release() {
    if (--users == 0) {
      end();
    }
  }

  /** Runs the task on a worker, unless the transfer has ended by then. */
  private void later(Duration pause, Runnable task) {
    WorkerPool.unlessDone(ended, pause, () -> WorkerPool.executor().execute(task));
  }
}
