package dombridge.checks;

import static dombridge.checks.StringSource.FIXED;
import static dombridge.checks.StringSource.UNKNOWN;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CaseTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ConditionalExpressionTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.SwitchExpressionTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.TypeCastTree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import org.jspecify.annotations.Nullable;

/**
 * Works out where the strings of one top-level class come from. It follows variables but not the
 * application's methods, and takes no account of the order of statements.
 */
final class StringSources {
  static final Set<String> APPENDING =
      Set.of(
          "java.lang.StringBuilder.append",
          "java.lang.StringBuilder.insert",
          "java.lang.StringBuffer.append",
          "java.lang.StringBuffer.insert");

  /** These put their arguments into the text. */
  private static final Set<String> FORMATTING =
      Set.of(
          "java.lang.String.format",
          "java.lang.String.formatted",
          "java.lang.String.join",
          "java.lang.String.replace",
          "java.lang.String.replaceAll",
          "java.lang.String.replaceFirst",
          "java.text.MessageFormat.format");

  private static final Set<String> STRINGS =
      Set.of("java.lang.String", "java.lang.StringBuilder", "java.lang.StringBuffer");

  private final Trees trees;
  private final TreePath type;
  private final Map<Element, StringSource> variables = new HashMap<>();
  private @Nullable Map<Element, List<TreePath>> assignments;

  StringSources(Trees trees, TreePath type) {
    this.trees = trees;
    this.type = type;
  }

  /** Returns the qualified name of the method that is called, or the empty string. */
  static String methodOf(Trees trees, TreePath call) {
    Element method = trees.getElement(call);
    return method != null
            && method.getKind() == ElementKind.METHOD
            && method.getEnclosingElement() instanceof TypeElement owner
        ? owner.getQualifiedName() + "." + method.getSimpleName()
        : "";
  }

  StringSource of(TreePath expression) {
    variables.clear();
    return sourceOf(expression);
  }

  private StringSource sourceOf(TreePath path) {
    Tree tree = path.getLeaf();
    if (tree instanceof LiteralTree literal) {
      return StringSource.constant(literal.getValue());
    } else if (tree instanceof ParenthesizedTree inner) {
      return child(path, inner.getExpression());
    } else if (tree instanceof TypeCastTree cast) {
      StringSource inner = child(path, cast.getExpression());
      return trees.getTypeMirror(path) instanceof DeclaredType ? inner : inner.withoutTexts();
    } else if (tree instanceof UnaryTree operation) {
      return tree.getKind().name().endsWith("CREMENT")
          ? UNKNOWN
          : child(path, operation.getExpression()).withoutTexts();
    } else if (tree instanceof BinaryTree operation) {
      return combine(path, operation.getLeftOperand(), operation.getRightOperand());
    } else if (tree instanceof CompoundAssignmentTree operation) {
      return combine(path, operation.getVariable(), operation.getExpression());
    } else if (tree instanceof ConditionalExpressionTree choice) {
      return child(path, choice.getTrueExpression()).or(child(path, choice.getFalseExpression()));
    } else if (tree instanceof SwitchExpressionTree choice) {
      return choice.getCases().stream()
          .map(each -> ofCase(path, each))
          .reduce(FIXED, StringSource::or);
    } else if (tree instanceof MethodInvocationTree call) {
      return ofCall(path, call);
    } else if (tree instanceof NewClassTree creation && isString(path)) {
      // A number is a builder's capacity.
      return creation.getArguments().stream()
          .filter(each -> trees.getTypeMirror(new TreePath(path, each)) instanceof DeclaredType)
          .map(each -> child(path, each).withoutTexts())
          .reduce(FIXED, StringSource::or);
    }
    return trees.getElement(path) instanceof VariableElement variable
        ? ofVariable(variable)
        : UNKNOWN;
  }

  private StringSource combine(TreePath path, ExpressionTree left, ExpressionTree right) {
    return isString(path)
        ? child(path, left).concat(child(path, right), path)
        : child(path, left).or(child(path, right)).withoutTexts();
  }

  private StringSource ofCase(TreePath choice, CaseTree branch) {
    if (branch.getBody() instanceof ExpressionTree value) {
      return child(choice, value);
    }
    return branch.getBody() instanceof ThrowTree ? FIXED : UNKNOWN;
  }

  private StringSource ofCall(TreePath path, MethodInvocationTree call) {
    String method = methodOf(trees, path);
    if (method.isEmpty()) {
      return UNKNOWN;
    }
    boolean isStatic = trees.getElement(path).getModifiers().contains(Modifier.STATIC);
    StringSource source = isStatic && FORMATTING.contains(method) ? FIXED : UNKNOWN;
    if (!isStatic
        && call.getMethodSelect() instanceof MemberSelectTree select
        && isString(new TreePath(path, select.getExpression()))) {
      source = child(path, select.getExpression());
    }
    if (method.equals("java.lang.String.concat") && call.getArguments().size() == 1) {
      return source.concat(child(path, call.getArguments().get(0)), path);
    }
    if (FORMATTING.contains(method) || APPENDING.contains(method)) {
      for (ExpressionTree argument : call.getArguments()) {
        if (!nameOfType(new TreePath(path, argument)).equals("java.util.Locale")) {
          source = source.or(child(path, argument).joinedAt(path));
        }
      }
    }
    return source.withoutTexts();
  }

  private StringSource ofVariable(VariableElement variable) {
    if (variable.getConstantValue() != null) {
      return StringSource.constant(variable.getConstantValue());
    }
    // While it is being worked out, a variable adds nothing to itself.
    StringSource known = variables.putIfAbsent(variable, FIXED);
    if (known != null) {
      return known;
    }
    if (assignments == null) {
      assignments = Assignments.in(type, trees);
    }
    List<TreePath> values = assignments.getOrDefault(variable, List.of());
    boolean isSetOnlyHere =
        !values.isEmpty()
            && (variable.getKind() == ElementKind.LOCAL_VARIABLE
                || (variable.getKind() == ElementKind.FIELD
                    && variable.getModifiers().contains(Modifier.FINAL)));
    StringSource source = isSetOnlyHere ? FIXED : UNKNOWN;
    for (TreePath value : values) {
      source = source.or(sourceOf(value));
    }
    // Which of several assignments reaches a call is not known, and an error must be certain.
    source = isSetOnlyHere && values.size() == 1 ? source : source.withoutTexts();
    variables.put(variable, source);
    return source;
  }

  private StringSource child(TreePath parent, ExpressionTree expression) {
    return sourceOf(new TreePath(parent, expression));
  }

  private boolean isString(TreePath expression) {
    return STRINGS.contains(nameOfType(expression));
  }

  private String nameOfType(TreePath expression) {
    return trees.getTypeMirror(expression) instanceof DeclaredType declared
            && declared.asElement() instanceof TypeElement element
        ? element.getQualifiedName().toString()
        : "";
  }
}
