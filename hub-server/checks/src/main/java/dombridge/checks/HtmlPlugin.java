package dombridge.checks;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;

/**
 * Checks each {@code Html.of}, once javac knows the types in its class. As a plugin it claims no
 * annotation and adds no round of processing, so processors run as they would without it.
 */
public final class HtmlPlugin implements Plugin {
  @Override
  public String getName() {
    return "DOMBridge";
  }

  @Override
  public boolean autoStart() {
    return true;
  }

  @Override
  public void init(JavacTask task, String... arguments) {
    task.addTaskListener(
        new TaskListener() {
          @Override
          public void finished(TaskEvent event) {
            if (event.getKind() == TaskEvent.Kind.ANALYZE && event.getTypeElement() != null) {
              // Not the whole file, whose other classes may have no types yet, or be lowered.
              TreePath type = Trees.instance(task).getPath(event.getTypeElement());
              if (type != null) {
                new TemplateCheck(task, type).scan(type, null);
              }
            }
          }
        });
  }
}
