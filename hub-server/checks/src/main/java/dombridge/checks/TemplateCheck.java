package dombridge.checks;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import dombridge.hub.internal.html.Template;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.lang.model.element.Element;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Reports the mistakes in one top-level class's calls of {@code Html.of}. */
final class TemplateCheck extends TreePathScanner<@Nullable Void, @Nullable Void> {
  private static final String SUPPRESSION = "JoinedTemplate";
  private static final Pattern POSITION = Pattern.compile("near character (\\d+)");

  private final JavacTask task;
  private final Trees trees;
  private final StringSources sources;

  TemplateCheck(JavacTask task, TreePath type) {
    this.task = task;
    this.trees = Trees.instance(task);
    this.sources = new StringSources(trees, type);
  }

  @Override
  public @Nullable Void visitMethodInvocation(MethodInvocationTree call, @Nullable Void unused) {
    if (StringSources.methodOf(trees, getCurrentPath()).equals("dombridge.hub.Html.of")
        && !call.getArguments().isEmpty()) {
      ExpressionTree template = call.getArguments().get(0);
      StringSource source = sources.of(new TreePath(getCurrentPath(), template));
      source.texts().forEach(text -> check(call, text));
      TreePath join = source.join();
      if (join != null && !isSuppressed(getCurrentPath()) && !isSuppressed(join)) {
        report(
            Diagnostic.Kind.WARNING,
            template,
            "This template is joined with a value that is not a constant, so a user's text could"
                + " become markup. Write {} and pass the value as an argument, or else add"
                + " @SuppressWarnings(\""
                + SUPPRESSION
                + "\")");
      }
    }
    return super.visitMethodInvocation(call, null);
  }

  private void check(MethodInvocationTree call, String text) {
    List<? extends ExpressionTree> arguments = argumentsOf(call);
    Template template;
    try {
      template = Template.parse(text);
      if (arguments == null) {
        return;
      }
      template.checkArgumentCount(arguments.size());
    } catch (IllegalArgumentException e) {
      String problem = String.valueOf(e.getMessage());
      report(Diagnostic.Kind.ERROR, call.getArguments().get(0), problem + lineOf(problem, text));
      return;
    }
    for (int slot = 0; slot < arguments.size(); slot++) {
      TypeMirror type = typeOf(arguments.get(slot));
      if (type != null && template.needsNumber(slot) && !mayBeNumber(type)) {
        report(
            Diagnostic.Kind.ERROR,
            arguments.get(slot),
            "Only a number is allowed in the attribute style, not "
                + (type.getKind() == TypeKind.NULL ? "null" : type));
      }
    }
  }

  /** A message can point at a text block but not into it, so this quotes the line. */
  private static String lineOf(String problem, String text) {
    Matcher position = POSITION.matcher(problem);
    if (!position.find() || text.lines().count() < 2) {
      return "";
    }
    int at = Integer.parseInt(position.group(1));
    long before = text.substring(0, at).chars().filter(c -> c == '\n').count();
    return ". See its line %d: %s"
        .formatted(before + 1, text.split("\n", -1)[(int) before].strip());
  }

  /** Returns the arguments of the slots, or null if they are an array whose items are unknown. */
  private @Nullable List<? extends ExpressionTree> argumentsOf(MethodInvocationTree call) {
    List<? extends ExpressionTree> given = call.getArguments();
    TypeMirror lone = given.size() == 2 ? typeOf(given.get(1)) : null;
    if (lone != null && lone.getKind() == TypeKind.ERROR) {
      return null;
    }
    if (lone != null
        && lone.getKind() == TypeKind.ARRAY
        && !((ArrayType) lone).getComponentType().getKind().isPrimitive()) {
      return given.get(1) instanceof NewArrayTree array ? array.getInitializers() : null;
    }
    return given.subList(1, given.size());
  }

  private boolean mayBeNumber(TypeMirror given) {
    Types types = task.getTypes();
    return switch (given.getKind()) {
      case BOOLEAN, CHAR, NULL, ARRAY -> false;
      case DECLARED, TYPEVAR -> {
        TypeMirror type = types.erasure(given);
        TypeMirror number = typeNamed("java.lang.Number");
        Element element = types.asElement(type);
        boolean isInterface = element != null && element.getKind().isInterface();
        // A subclass of Number may implement any interface, though hardly this one.
        yield isInterface
            ? !types.isSubtype(type, typeNamed("java.lang.CharSequence"))
            : types.isSubtype(type, number) || types.isSubtype(number, type);
      }
      default -> true;
    };
  }

  private boolean isSuppressed(TreePath place) {
    for (TreePath path = place; path != null; path = path.getParentPath()) {
      Tree tree = path.getLeaf();
      if (tree instanceof VariableTree || tree instanceof MethodTree || tree instanceof ClassTree) {
        Element declared = trees.getElement(path);
        SuppressWarnings names =
            declared == null ? null : declared.getAnnotation(SuppressWarnings.class);
        if (names != null && List.of(names.value()).contains(SUPPRESSION)) {
          return true;
        }
      }
    }
    return false;
  }

  private TypeMirror typeNamed(String name) {
    return task.getElements().getTypeElement(name).asType();
  }

  private @Nullable TypeMirror typeOf(ExpressionTree expression) {
    return trees.getTypeMirror(new TreePath(getCurrentPath(), expression));
  }

  private void report(Diagnostic.Kind kind, Tree where, String message) {
    trees.printMessage(kind, "[Html.of] " + message, where, getCurrentPath().getCompilationUnit());
  }
}
