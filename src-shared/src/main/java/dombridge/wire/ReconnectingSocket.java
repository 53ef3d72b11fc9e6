package dombridge.wire;

import org.jspecify.annotations.Nullable;

/**
 * A client's connection to the hub, across any number of sockets: it connects, resumes, watches for
 * silence, acknowledges, and writes counted frames exactly once.
 */
final class ReconnectingSocket<F extends Frame> {
  private static final int FIRST_BACKOFF_MILLIS = 250;
  private static final int LONGEST_BACKOFF_MILLIS = 10_000;

  /** Hears what happens to the connection. */
  interface Listener<F> {
    /** The hub said welcome. After a gap, nothing written before will be answered. */
    void welcomed(boolean gap);

    /** A write is about to happen, so this is the time to call {@link ReconnectingSocket#write}. */
    void writing();

    void received(F countedFrame);

    void acknowledged();

    void interrupted();

    /** The hub sent {@code close}. */
    void closedByHub(String code, String message);
  }

  private final Platform<F, ?> platform;
  private final Clock clock;
  private final Listener<F> listener;

  private Ledger<String> ledger = new Ledger<>();
  private int unacknowledgedChars;
  private @Nullable F welcome;
  private @Nullable String resumeSecret;
  private @Nullable String firstConnection;

  private @Nullable Attempt attempt;
  private boolean open;
  private int backoffMillis = FIRST_BACKOFF_MILLIS;
  private long lastHeard;
  private boolean flushPending;
  private boolean pingWanted;
  // Waits for the next attempt, for the welcome, or for silence: only ever one of them.
  private @Nullable Runnable cancelWait;
  private @Nullable Runnable cancelAck;

  ReconnectingSocket(Platform<F, ?> platform, Clock clock, Listener<F> listener) {
    this.platform = platform;
    this.clock = clock;
    this.listener = listener;
  }

  boolean isOpen() {
    return open;
  }

  @Nullable F welcome() {
    return welcome;
  }

  int maxMessage() {
    return welcome == null ? Integer.MAX_VALUE : (int) welcome.number("maxMessage");
  }

  int unacknowledgedChars() {
    return unacknowledgedChars;
  }

  /** Opens a socket now, unless one is open or opening. */
  void connect() {
    if (attempt == null) {
      Attempt next = new Attempt();
      attempt = next;
      await(Protocol.HELLO_TIMEOUT_MILLIS, this::retry);
      next.socket = platform.open(next);
    }
  }

  /** Writes what is waiting, tells the hub to forget this connection, and stops. */
  void sayGoodbye() {
    flush();
    if (open) {
      send("{\"op\":\"close\"}");
    }
    resumeSecret = null;
    dropSocket();
  }

  void write(String countedFrame) {
    ledger.add(countedFrame);
    unacknowledgedChars += countedFrame.length();
  }

  /** Asks the hub to acknowledge without its usual delay. */
  void ping() {
    pingWanted = true;
    flushSoon();
  }

  void flushSoon() {
    if (open && !flushPending) {
      flushPending = true;
      clock.soon(this::flush);
    }
  }

  private void flush() {
    flushPending = false;
    if (open) {
      listener.writing();
    }
    StringBuilder batch = new StringBuilder();
    int limit = maxMessage();
    int bytes = 0;
    for (String frame; open && (frame = nextFrame(bytes > 0)) != null; ) {
      boolean goesAlone = frame.length() > largestBatchedChars();
      int size = goesAlone ? 0 : JsonText.utf8Length(frame);
      if (bytes > 0 && (goesAlone || bytes + size > limit)) {
        send(batch.toString());
        batch = new StringBuilder();
        bytes = 0;
      }
      if (goesAlone) {
        send(frame);
        continue;
      }
      batch.append(bytes > 0 ? "\n" : "").append(frame);
      bytes += size + 1;
    }
    if (bytes > 0) {
      send(batch.toString());
    }
  }

  private @Nullable String nextFrame(boolean writingAnyway) {
    String frame = ledger.peekUnwritten();
    if (frame != null) {
      ledger.markWritten();
      return frame;
    }
    if (pingWanted) {
      pingWanted = false;
      return "{\"op\":\"ping\"}";
    }
    return ledger.isAckDue() || (writingAnyway && ledger.owesAck()) ? ledger.ackFrame() : null;
  }

  private int largestBatchedChars() {
    return attempt == null || attempt.socket == null ? 0 : attempt.socket.largestBatchedChars();
  }

  private void send(String message) {
    if (attempt != null && attempt.socket != null) {
      attempt.socket.send(message);
    }
  }

  private void receive(String line) {
    F frame = platform.read(line);
    String op = frame == null ? null : frame.text("op");
    if (frame == null || op == null) {
      retry();
    } else if (op.equals("close")) {
      open = false;
      listener.closedByHub(textOrEmpty(frame, "code"), textOrEmpty(frame, "message"));
      if (attempt != null) {
        retry();
      }
    } else if (!open) {
      if (op.equals("welcome")) {
        acceptWelcome(frame);
      }
    } else if (op.equals("ack")) {
      ledger.acknowledge(frame.number("n"), this::release);
      listener.acknowledged();
    } else if (op.equals("ping")) {
      ackNow();
    } else if (op.equals("emit") || op.equals("reply")) {
      ledger.countReceived(line.length());
      arrangeAck();
      listener.received(frame);
    }
  }

  private void acceptWelcome(F frame) {
    boolean resumed = frame.flag("resumed");
    if (resumed && !ledger.resume(frame.number("n"), this::release)) {
      // The two counts disagree, so only a fresh connection can be trusted.
      resumeSecret = null;
      retry();
      return;
    }
    if (!resumed) {
      ledger = new Ledger<>();
      unacknowledgedChars = 0;
    }
    boolean gap = !resumed && welcome != null;
    if (welcome == null) {
      firstConnection = frame.text("connection");
    }
    welcome = frame;
    resumeSecret = frame.text("resume");
    open = true;
    backoffMillis = FIRST_BACKOFF_MILLIS;
    watchForSilence(Protocol.silenceMillis((int) frame.number("heartbeat")));
    flushSoon();
    listener.welcomed(gap);
  }

  private void release(String frame) {
    unacknowledgedChars -= frame.length();
  }

  private void arrangeAck() {
    if (ledger.isAckDue()) {
      flushSoon();
    } else if (cancelAck == null) {
      cancelAck =
          clock.schedule(
              Ledger.ACK_DELAY_MILLIS,
              () -> {
                cancelAck = null;
                if (ledger.owesAck()) {
                  ackNow();
                }
              });
    }
  }

  private void ackNow() {
    ledger.demandAck();
    flushSoon();
  }

  private void watchForSilence(int limitMillis) {
    long left = lastHeard + limitMillis - clock.now();
    if (left > 0) {
      await((int) left, () -> watchForSilence(limitMillis));
    } else {
      retry();
    }
  }

  private void retry() {
    dropSocket();
    // The jitter keeps a restarted hub from meeting all its clients at once.
    int delay = backoffMillis / 2 + (int) (platform.random() * backoffMillis / 2);
    backoffMillis = Math.min(backoffMillis * 2, LONGEST_BACKOFF_MILLIS);
    await(delay, this::connect);
    listener.interrupted();
  }

  private void dropSocket() {
    Attempt dropped = attempt;
    attempt = null;
    open = false;
    cancel(cancelWait);
    cancel(cancelAck);
    cancelAck = null;
    if (dropped != null && dropped.socket != null) {
      dropped.socket.close();
    }
  }

  private void await(int delayMillis, Runnable task) {
    cancel(cancelWait);
    cancelWait = clock.schedule(delayMillis, task);
  }

  private static void cancel(@Nullable Runnable timer) {
    if (timer != null) {
      timer.run();
    }
  }

  private static String textOrEmpty(Frame frame, String key) {
    String text = frame.text(key);
    return text == null ? "" : text;
  }

  /** One socket. Once replaced, whatever it still reports changes nothing. */
  private final class Attempt implements Socket.Listener {
    @Nullable Socket socket;

    @Override
    public void opened(@Nullable String token, @Nullable String authJson, @Nullable String name) {
      if (attempt == this) {
        send(
            JsonBuilder.frame("hello")
                .number("v", Protocol.VERSION)
                .text("token", token)
                .json("auth", authJson)
                .text("name", name)
                .text("was", firstConnection)
                .text("resume", resumeSecret)
                .number("n", resumeSecret == null ? Frame.ABSENT : ledger.report())
                .end());
      }
    }

    @Override
    public void received(String message) {
      for (int start = 0; attempt == this && start < message.length(); ) {
        int end = message.indexOf('\n', start);
        end = end < 0 ? message.length() : end;
        if (start == 0) {
          lastHeard = clock.now();
        }
        if (end > start) {
          receive(message.substring(start, end));
        }
        start = end + 1;
      }
    }

    @Override
    public void closed() {
      if (attempt == this) {
        retry();
      }
    }
  }
}
