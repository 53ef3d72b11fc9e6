package dombridge.hub.internal.connection;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dombridge.hub.internal.util.WarnOnceLog;
import dombridge.hub.internal.util.WorkerPool;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The latest session keys that were kicked. Their file has one key a line, oldest first, and
 * several hubs may share it. Thread-safe.
 */
public final class RevokedSessions {
  private static final Logger LOG = LoggerFactory.getLogger(RevokedSessions.class);
  private static final int MAX_KEYS = 50_000;
  private static final Pattern KEY = Pattern.compile("[\\w-]{1,64}");
  private static final int BYTES_PER_LINE = 25;
  private static final Executor WRITER =
      WorkerPool.shared(
          new ThreadPoolExecutor(
              0,
              1,
              1,
              TimeUnit.SECONDS,
              new LinkedBlockingQueue<>(),
              WorkerPool.daemons("dombridge-sessions")));

  private final Set<String> keys = new LinkedHashSet<>();
  private final WarnOnceLog failures =
      new WarnOnceLog(LOG, "Cannot use {}, so a restart of this hub may forget who was kicked.");
  private volatile @Nullable Path file;

  /** Reads the keys in this file, if it is there, and adds later ones to it. */
  public void persistTo(Path path) {
    file = path;
    try {
      if (Files.exists(path)) {
        Files.readAllLines(path, ISO_8859_1).forEach(this::remember);
      }
    } catch (IOException e) {
      failures.warn(path + " (" + e + ")");
    }
  }

  /** Revokes a key. The task runs, on any thread, once it is written or cannot be. */
  void add(String key, Runnable onStored) {
    Path path = file;
    if (!remember(key) || path == null || !KEY.matcher(key).matches()) {
      onStored.run();
      return;
    }
    WRITER.execute(
        () -> {
          append(path, key);
          onStored.run();
        });
  }

  synchronized boolean contains(String key) {
    return keys.contains(key);
  }

  private synchronized boolean remember(String key) {
    boolean isNew = keys.add(key);
    if (keys.size() > MAX_KEYS) {
      keys.remove(keys.iterator().next());
    }
    return isNew;
  }

  private void append(Path path, String key) {
    try {
      Path folder = Files.createDirectories(path.resolveSibling(".").normalize());
      Files.write(path, List.of(key), StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      if (Files.size(path) > 2L * MAX_KEYS * BYTES_PER_LINE) {
        List<String> all = Files.readAllLines(path, ISO_8859_1);
        Path draft = Files.createTempFile(folder, "revoked", null);
        Files.write(draft, all.subList(all.size() / 2, all.size()), ISO_8859_1);
        Files.move(draft, path, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      failures.warn(path + " (" + e.getClass().getSimpleName() + ")");
    }
  }
}
