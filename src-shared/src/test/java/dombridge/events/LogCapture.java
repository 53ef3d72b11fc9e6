package dombridge.events;

import java.util.function.Consumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Takes what the emitter logs, until closed. */
final class LogCapture extends Handler implements AutoCloseable {
  private final Logger logger = Logger.getLogger(EventEmitter.class.getName());
  private final Consumer<LogRecord> sink;

  LogCapture(Consumer<LogRecord> sink) {
    this.sink = sink;
    logger.setUseParentHandlers(false);
    logger.addHandler(this);
  }

  @Override
  public void publish(LogRecord entry) {
    sink.accept(entry);
  }

  @Override
  public void flush() {}

  @Override
  public void close() {
    logger.removeHandler(this);
    logger.setUseParentHandlers(true);
  }
}
