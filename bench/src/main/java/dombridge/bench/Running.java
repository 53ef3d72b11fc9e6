package dombridge.bench;

import dombridge.bench.load.Endpoint;
import java.time.Duration;
import java.util.List;

/**
 * A server under test, which may be several processes. Publishers and callers connect to {@code
 * senders}; the others to {@code listeners} or, with the secret, to {@code modules}.
 */
record Running(
    String title,
    List<ServerProcess> processes,
    Endpoint senders,
    Endpoint listeners,
    Endpoint modules)
    implements AutoCloseable {

  Duration cpu() {
    return processes.stream().map(ServerProcess::cpu).reduce(Duration.ZERO, Duration::plus);
  }

  @Override
  public void close() {
    processes.forEach(ServerProcess::close);
  }
}
