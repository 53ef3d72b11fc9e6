package dombridge.checks;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.Element;
import org.jspecify.annotations.Nullable;

/** Finds, for each variable, the expressions in a class that give it a value or add to it. */
final class Assignments extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private final Trees trees;
  private final Map<Element, List<TreePath>> byVariable = new HashMap<>();

  private Assignments(Trees trees) {
    this.trees = trees;
  }

  static Map<Element, List<TreePath>> in(TreePath type, Trees trees) {
    var finder = new Assignments(trees);
    finder.scan(type, null);
    return finder.byVariable;
  }

  @Override
  public @Nullable Void visitVariable(VariableTree variable, @Nullable Void unused) {
    if (variable.getInitializer() != null) {
      add(getCurrentPath(), child(variable.getInitializer()));
    }
    return super.visitVariable(variable, null);
  }

  @Override
  public @Nullable Void visitAssignment(AssignmentTree assignment, @Nullable Void unused) {
    add(child(assignment.getVariable()), child(assignment.getExpression()));
    return super.visitAssignment(assignment, null);
  }

  @Override
  public @Nullable Void visitCompoundAssignment(
      CompoundAssignmentTree assignment, @Nullable Void unused) {
    add(child(assignment.getVariable()), getCurrentPath());
    return super.visitCompoundAssignment(assignment, null);
  }

  @Override
  public @Nullable Void visitUnary(UnaryTree operation, @Nullable Void unused) {
    if (operation.getKind().name().endsWith("CREMENT")) {
      add(child(operation.getExpression()), getCurrentPath());
    }
    return super.visitUnary(operation, null);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
    if (StringSources.APPENDING.contains(StringSources.methodOf(trees, getCurrentPath()))) {
      ExpressionTree builder = call;
      while (builder instanceof MethodInvocationTree link
          && link.getMethodSelect() instanceof MemberSelectTree select) {
        builder = select.getExpression();
      }
      add(child(builder), getCurrentPath());
    }
    return super.visitMethodInvocation(call, null);
  }

  private TreePath child(ExpressionTree expression) {
    return new TreePath(getCurrentPath(), expression);
  }

  private void add(TreePath variable, TreePath value) {
    Element element = trees.getElement(variable);
    if (element != null) {
      byVariable.computeIfAbsent(element, key -> new ArrayList<>()).add(value);
    }
  }
}
