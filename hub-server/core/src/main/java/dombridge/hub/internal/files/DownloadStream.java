package dombridge.hub.internal.files;

import dombridge.wire.JsonBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** What a download's writer writes to. It hands over a part whenever the hub has asked for one. */
final class DownloadStream extends OutputStream {
  private static final int MAX_WAIT_MINUTES = 2;

  final String page;
  private final BlockingQueue<CompletableFuture<String>> asked = new LinkedBlockingQueue<>();
  private final ByteBuffer part;
  private JsonBuilder reply;
  private volatile boolean abandoned;

  /** {@code first} holds the other keys of the first reply. */
  DownloadStream(String page, int partBytes, JsonBuilder first) {
    this.page = page;
    this.part = ByteBuffer.allocate(partBytes);
    this.reply = first;
  }

  /** Asks, from any thread, for the next part as JSON. */
  CompletableFuture<String> next() {
    var answer = new CompletableFuture<String>();
    asked.add(answer);
    return answer;
  }

  /** Makes the writer's next hand-over fail, from any thread. */
  void abandon() {
    abandoned = true;
    asked.add(new CompletableFuture<>());
  }

  boolean isAbandoned() {
    return abandoned;
  }

  @Override
  public void write(int oneByte) throws IOException {
    makeRoom();
    part.put((byte) oneByte);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    for (int done = 0, count; done < length; done += count) {
      makeRoom();
      count = Math.min(length - done, part.remaining());
      part.put(bytes, offset + done, count);
    }
  }

  // It does not wait for the hub, so that a flush for each line costs no round trip.
  @Override
  public void flush() throws IOException {
    if (part.position() > 0 && !asked.isEmpty()) {
      handOver(false);
    }
  }

  /** Hands over the last part. Closing does not, since a writer that fails closes too. */
  void finish() throws IOException {
    handOver(true);
  }

  /** Answers the hub's next question with a failure. */
  void fail(Throwable cause) {
    try {
      awaitQuestion().completeExceptionally(cause);
    } catch (IOException gone) {
      // Nobody is left to tell.
    }
  }

  private void makeRoom() throws IOException {
    if (!part.hasRemaining()) {
      handOver(false);
    }
  }

  private void handOver(boolean last) throws IOException {
    CompletableFuture<String> answer = awaitQuestion();
    String base64 =
        Base64.getEncoder().encodeToString(Arrays.copyOf(part.array(), part.position()));
    part.clear();
    answer.complete(reply.json("base64", '"' + base64 + '"').flag("last", last).end());
    reply = new JsonBuilder();
  }

  private CompletableFuture<String> awaitQuestion() throws IOException {
    CompletableFuture<String> answer = null;
    try {
      answer = abandoned ? null : asked.poll(MAX_WAIT_MINUTES, TimeUnit.MINUTES);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (answer == null || abandoned) {
      abandoned = true;
      throw new IOException("The browser has stopped reading this download.");
    }
    return answer;
  }
}
