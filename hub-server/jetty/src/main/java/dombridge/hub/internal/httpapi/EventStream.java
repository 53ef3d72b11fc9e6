package dombridge.hub.internal.httpapi;

import static java.util.Objects.requireNonNull;

import dombridge.hub.internal.connection.EncodedMessage;
import dombridge.hub.internal.connection.OutputLimiter;
import dombridge.hub.internal.jetty.exchange.ConnectionLimiter;
import dombridge.hub.internal.jetty.exchange.JettyExchange;
import dombridge.hub.internal.routing.Caller;
import dombridge.hub.internal.routing.Delivery;
import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.Member;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.routing.Router;
import dombridge.hub.internal.service.TaskState;
import dombridge.hub.internal.transport.http.HttpErrors;
import dombridge.hub.internal.util.Loop;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.wire.Codes;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.net.InetAddress;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.function.Function;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.io.EofException;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.thread.Invocable.InvocationType;
import org.jspecify.annotations.Nullable;

/** One response that goes on for as long as its reader does. It holds no thread. */
final class EventStream implements OutputLimiter.Holder {
  /** An event as streams and webhooks get it. */
  static final Function<Delivery, EncodedMessage> ENCODING =
      delivery -> new EncodedMessage(TaskState.of(delivery.event()).toJson());

  private static final Failure TOO_SLOW =
      new Failure(
          Codes.SLOW_CONSUMER,
          "Too much was waiting for you; read sooner, or raise the hub's --max-backlog.");
  private static final int CLOSE_GRACE_MILLIS = 5000;

  private final EventStreams streams;
  private final Loop loop;
  private final Router router;
  private final OutputLimiter limiter;
  private final JettyExchange exchange;
  private final Identity reader;
  final InetAddress address;
  private final StreamFormat format;
  private final long maxBacklog;
  private final Queue<EncodedMessage> waiting = new ArrayDeque<>();
  private final List<EncodedMessage> inBatch = new ArrayList<>();
  private final Queue<ByteBuffer> batch = new ArrayDeque<>(4);
  private @Nullable Member member;
  private Runnable cancelTimer = () -> {};
  private long backlog;
  private boolean started;
  private boolean flushingSoon;
  private boolean flushing;
  private boolean writing;
  private boolean ending;
  private boolean finished;

  EventStream(EventStreams streams, JettyExchange exchange, Identity reader) {
    this.streams = streams;
    this.loop = streams.hub.loop();
    this.router = streams.hub.router();
    this.limiter = streams.hub.connections().outputLimiter();
    this.exchange = exchange;
    this.reader = reader;
    this.address = exchange.clientAddress();
    this.format = StreamFormat.askedBy(exchange.request);
    this.maxBacklog = streams.hub.connections().limits().maxBacklog(reader.trusted());
  }

  void listen(Mask mask) {
    JsonBuilder greeting = new JsonBuilder().flag("listening", true).text("event", mask.text());
    enqueue(
        new EncodedMessage(format.greeting(greeting.text("id", RandomTokens.unguessable()).end())));
    if (StreamFormat.isReconnect(exchange)) {
      enqueue(ENCODING.apply(Delivery.notice(Names.GAP, null)));
    }
    member = router.join(this);
    if (!mask.withoutTrailingSlash().equals(mask)) {
      router.subscribe(member, mask.withoutTrailingSlash().subscription(), Caller.NOBODY);
    }
    router.subscribe(
        member,
        mask.subscription(),
        new Caller() {
          @Override
          public void succeed(@Nullable String dataJson) {
            start();
          }

          @Override
          public void fail(Failure failure) {
            end(failure);
          }
        });
  }

  @Override
  public long heldBytes() {
    return backlog;
  }

  @Override
  public void endTooSlow() {
    end(TOO_SLOW);
  }

  @Override
  public Identity identity() {
    return reader;
  }

  @Override
  public boolean canReply() {
    return false;
  }

  @Override
  public void deliver(Delivery delivery) {
    if (ending) {
      return;
    }
    enqueue(delivery.encoded(ENCODING));
    if (StreamFormat.fillsABatch(backlog)) {
      flush();
    }
    if (!flushingSoon) {
      flushingSoon = true;
      loop.soon(this::catchUpOrEnd);
    }
  }

  /** Drops what is waiting and tells the reader why, if it will listen. */
  void end(Failure reason) {
    if (ending) {
      return;
    }
    if (!started) {
      free();
      exchange.refuse(new RefusalException(reason));
      return;
    }
    router.countRefusal(reason.code());
    flush();
    ending = true;
    release(waiting);
    release(inBatch);
    enqueue(new EncodedMessage(HttpErrors.toJson(reason)));
    cancelTimer.run();
    cancelTimer = loop.schedule(CLOSE_GRACE_MILLIS, this::abort);
    flush();
  }

  private void start() {
    if (finished) {
      return;
    }
    started = true;
    exchange
        .response
        .getHeaders()
        .put(HttpHeader.CONTENT_TYPE, format.contentType)
        // These two keep proxies from holding events back to compress or to buffer them.
        .put(HttpHeader.CACHE_CONTROL, "no-store, no-transform")
        .put("X-Accel-Buffering", "no")
        .put("X-Content-Type-Options", "nosniff");
    ConnectionLimiter.exempt(exchange.request);
    DisconnectWatcher.watch(exchange.request, () -> loop.execute(this::abort));
    flush();
    cancelTimer = loop.schedule(streams.timeouts.heartbeat(), this::beat);
  }

  private void beat() {
    if (!writing && waiting.isEmpty()) {
      batch.add(format.heartbeat());
      flush();
    }
    cancelTimer = loop.schedule(streams.timeouts.heartbeat(), this::beat);
  }

  private void catchUpOrEnd() {
    flushingSoon = false;
    flush();
    if (backlog > maxBacklog && !waiting.isEmpty()) {
      end(TOO_SLOW);
    }
  }

  private void flush() {
    if (flushing || !started) {
      return;
    }
    flushing = true;
    while (!writing && !finished && !(batch.isEmpty() && waiting.isEmpty())) {
      if (batch.isEmpty()) {
        batch.addAll(format.batch(waiting, inBatch));
      }
      ByteBuffer next = batch.remove();
      boolean last = ending && batch.isEmpty() && waiting.isEmpty();
      writing = true;
      exchange.response.write(
          last,
          next,
          Callback.from(
              InvocationType.NON_BLOCKING,
              () -> onWritten(last),
              failure -> loop.execute(this::abort)));
    }
    flushing = false;
  }

  private void onWritten(boolean last) {
    if (!loop.isCurrent()) {
      loop.execute(() -> onWritten(last));
      return;
    }
    writing = false;
    if (batch.isEmpty()) {
      release(inBatch);
    }
    if (!last) {
      flush();
    } else if (!finished) {
      free();
      exchange.callback.succeeded();
    }
  }

  private void abort() {
    if (!finished) {
      free();
      exchange.abort(new EofException("The reader has gone"));
    }
  }

  private void free() {
    ending = true;
    finished = true;
    cancelTimer.run();
    release(waiting);
    release(inBatch);
    streams.forget(this);
    router.leave(requireNonNull(member));
  }

  private void enqueue(EncodedMessage line) {
    waiting.add(line);
    backlog += line.bytes.length;
    line.hold(limiter.quota);
    limiter.enforceSoon();
  }

  private void release(Collection<EncodedMessage> lines) {
    for (EncodedMessage line : lines) {
      backlog -= line.bytes.length;
      line.release(limiter.quota);
    }
    lines.clear();
  }
}
