package dombridge.hub.internal.files;

import dombridge.hub.internal.util.Quota;
import dombridge.hub.internal.util.WorkerPool;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Reads one form's files from its page to disk, a few parts at a time. One thread runs it at once.
 */
final class PartReader {
  private static final int PARTS_IN_FLIGHT = 4;
  // The Base64 at the hub and here, and the bytes.
  private static final int COPIES = 4;

  private record Part(int file, int length, long askedAt, CompletableFuture<byte[]> bytes) {}

  private final PageFiles pages;
  private final String page;
  private final List<SentFile> sent;
  private final TemporaryFiles files;
  private final Quota memory;
  private final long total;
  private final PartSizer sizer = new PartSizer();
  private final Queue<Part> asked = new ArrayDeque<>();
  private final CompletableFuture<Void> done = new CompletableFuture<>();
  private int nextFile;
  private long nextByte;
  private long received;

  PartReader(
      PageFiles pages, String page, List<SentFile> sent, TemporaryFiles files, Quota memory) {
    this.pages = pages;
    this.page = page;
    this.sent = sent;
    this.files = files;
    this.memory = memory;
    this.total = files.size();
  }

  /** Starts, and completes when all is on disk. */
  CompletableFuture<Void> start() {
    attempt(files::create);
    return done;
  }

  private interface Step {
    void run() throws IOException;
  }

  private void attempt(Step step) {
    try {
      step.run();
      askForMore();
    } catch (IOException | RuntimeException e) {
      asked.forEach(part -> memory.release((long) COPIES * part.length));
      done.completeExceptionally(e);
      return;
    }
    Part next = asked.peek();
    if (next == null) {
      done.complete(null);
    } else {
      var unused =
          next.bytes.whenCompleteAsync(
              (bytes, failure) -> attempt(this::storeNext), WorkerPool.executor());
    }
  }

  private void askForMore() throws IOException {
    while (asked.size() < PARTS_IN_FLIGHT && nextFile < sent.size()) {
      SentFile file = sent.get(nextFile);
      if (file.base64() == null && nextByte < file.size()) {
        ask(file);
      } else {
        if (file.base64() != null) {
          files.append(nextFile, file.content());
        }
        nextFile++;
        nextByte = 0;
      }
    }
  }

  private void ask(SentFile file) {
    // Under pressure uploads slow down, and none stops.
    int size = memory.used() > memory.limit() / 2 ? PartSizer.SMALLEST : sizer.size();
    int length = (int) Math.min(PartSizer.fit(size, pages.maxMessage()), file.size() - nextByte);
    memory.acquire((long) COPIES * length);
    asked.add(
        new Part(
            nextFile,
            length,
            System.nanoTime(),
            pages.read(page, describe(file, nextByte, length, (double) received / total))));
    nextByte += length;
  }

  static Map<String, Number> describe(SentFile file, long start, int length, double progress) {
    return Map.of("upload", file.id(), "start", start, "end", start + length, "progress", progress);
  }

  private void storeNext() throws IOException {
    Part part = asked.remove();
    memory.release((long) COPIES * part.length);
    byte[] bytes = part.bytes.join();
    if (bytes == null || bytes.length != part.length) {
      throw SentFile.unreadable();
    }
    sizer.took(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - part.askedAt));
    files.append(part.file, bytes);
    received += bytes.length;
  }
}
