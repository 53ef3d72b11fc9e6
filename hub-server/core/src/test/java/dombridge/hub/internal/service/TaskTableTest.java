package dombridge.hub.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.Quota;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TaskTableTest {
  @Test
  void anIdLivesTenMinutesAfterItsLastChange() {
    var now = new AtomicLong();
    var table = new TaskTable(now::get, new Quota(Long.MAX_VALUE));
    TaskState task = TaskState.fresh("job", null, false);
    table.put(task);
    now.addAndGet(Duration.ofMinutes(9).toMillis());
    table.put(task);

    now.addAndGet(Duration.ofMinutes(10).toMillis() - 1);
    assertThat(table.find(task.id())).isEqualTo(task);
    now.incrementAndGet();
    assertThat(table.find(task.id())).isNull();
  }

  @Test
  void aFullTableDropsTheStalestAndStrangersCannotPushOutTrustedTasks() {
    TaskState trusted = TaskState.fresh("job", null, true);
    var table = new TaskTable(() -> 0, new Quota(4 * trusted.weight()));
    table.put(trusted);
    List<TaskState> strangers =
        Stream.generate(() -> TaskState.fresh("job", null, false)).limit(3).toList();
    strangers.forEach(table::put);

    assertThat(strangers)
        .map(task -> table.find(task.id()) != null)
        .containsExactly(false, true, true);
    assertThat(table.find(trusted.id())).isEqualTo(trusted);
  }
}
