package dombridge.demo;

import dombridge.hub.DomEvent;
import dombridge.hub.Event;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Room;
import dombridge.hub.Task;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;

/** Progress bars. One listener draws them, whether Java or curl reports the progress. */
final class Jobs {
  private static final int MOST_SHOWN = 5;
  private static final int LONGEST_STATUS = 40;

  private record Bar(int number, String from, String status, long percent) {}

  private final Hub hub;
  private final Duration step;
  private final Room room;
  private final Semaphore workers = new Semaphore(3);
  private final Map<String, Bar> bars = new LinkedHashMap<>();
  private int lastNumber;

  Jobs(Hub hub, Duration step) {
    this.hub = hub;
    this.step = step;
    this.room = hub.room("jobs");
    hub.dom("start").on("do", this::work);
    hub.on("job:progress", this::record);
  }

  /** A listener may block. Its button stays aria-busy until it returns. */
  private void work(DomEvent event) throws InterruptedException {
    if (!workers.tryAcquire()) {
      event.page().text("#job-error", "Every worker is busy. Try again in a moment.");
      return;
    }
    try {
      event.page().text("#job-error", "");
      Task task = hub.startTask("job:progress", null);
      for (int percent = 5; percent <= 100; percent += 5) {
        Thread.sleep(step.toMillis()); // Stands for real work.
        task.update(percent < 100 ? "Working" : "Done", percent, null);
      }
    } finally {
      workers.release();
    }
  }

  synchronized void open(DomEvent event) {
    room.join(event.page());
    event.page().html("#bars", rows());
  }

  private synchronized void record(Event event) {
    Task.State task = event.task();
    if (task == null) {
      return;
    }
    Bar before = bars.get(task.id());
    String status = task.status();
    bars.put(
        task.id(),
        new Bar(
            before == null ? ++lastNumber : before.number(),
            event.isTrusted() ? "Java" : "HTTP",
            status.substring(0, Math.min(status.length(), LONGEST_STATUS)),
            Math.round(task.progress())));
    if (bars.size() > MOST_SHOWN) {
      bars.remove(bars.keySet().iterator().next());
    }
    room.html("#bars", rows());
  }

  private Html rows() {
    List<Bar> newestFirst = new ArrayList<>(bars.values());
    Collections.reverse(newestFirst);
    return Html.of("{}", newestFirst.stream().map(Jobs::row));
  }

  // A task's id is all it takes to update it, so pages see only a number.
  private static Html row(Bar bar) {
    return Html.of(
        """
        <li id="job-{}"><label>
          <b>Job {}</b> <small>{}</small> <span>{}, {}%</span>
          <progress max="100" value="{}"></progress>
        </label></li>\
        """,
        bar.number(), bar.number(), bar.from(), bar.status(), bar.percent(), bar.percent());
  }
}
