package dombridge.bundler;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.IR;
import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Links TeaVM's output against runtime.js, in place of TeaVM's own class library and runtime, which
 * would not fit in the size limit. Whatever runtime.js lacks fails the build by name.
 *
 * <p>This knows the shape of one TeaVM version's output; target/bundler/java.js shows it.
 */
final class Linker {
  // TeaVM names a class after the initials of its package: ju_ArrayList, dw_Client.
  private static final Pattern UNRESOLVED =
      Pattern.compile("(?<![\\w$])([dj][a-z]+_[A-Z]|otj[a-z]*_|Long_|\\$rt_)[\\w$]*");
  private static final Pattern OWN_NAME = Pattern.compile("(d[a-z]*_|otj[^i]|Entry).*");
  private static final String CONSTRUCTOR = "__init_";

  private final List<String> strings = new ArrayList<>();
  private final Map<String, Node> factories = new HashMap<>();
  private final Map<String, Node> constructors = new HashMap<>();
  private final Idioms idioms = new Idioms();
  private final ClassTable classes = new ClassTable();

  private Linker() {}

  /** Rewrites the body of TeaVM's module. */
  static void link(Node module) {
    Linker linker = new Linker();
    childrenOf(module).forEach(linker::read);
    NodeUtil.visitPostOrder(module, linker::expandNew);
    NodeUtil.visitPostOrder(module, linker::rewrite);
    linker.factories.values().forEach(linker::foldConstructor);
  }

  /** Fails if the finished bundle still uses a name that nothing defines. */
  static void checkComplete(String bundle) {
    Set<String> missing = new TreeSet<>();
    UNRESOLVED.matcher(bundle).results().map(MatchResult::group).forEach(missing::add);
    if (!missing.isEmpty()) {
      throw new IllegalStateException("Avoid these, or add them to runtime.js: " + missing);
    }
  }

  static boolean isOwn(String name) {
    return OWN_NAME.matcher(name).matches();
  }

  static List<Node> childrenOf(Node parent) {
    List<Node> children = new ArrayList<>();
    for (Node child = parent.getFirstChild(); child != null; child = child.getNext()) {
      children.add(child);
    }
    return children;
  }

  /** Notes what a top-level statement says, and keeps it only if it is our own code. */
  private void read(Node statement) {
    String subject = leftmostName(statement);
    boolean keep = false;
    if (statement.isLet()) {
      childrenOf(statement).forEach(this::readDeclaration);
      keep = statement.hasChildren();
    } else if (statement.isFunction()) {
      classes.readDefaults(statement);
    } else if (subject.equals("$rt_stringPool")) {
      childrenOf(argumentOf(statement)).forEach(string -> strings.add(string.getString()));
    } else if (subject.equals("$rt_metadata")) {
      classes.readMetadata(argumentOf(statement));
    } else if (statement.isExprResult() && subject.isEmpty()) {
      classes.readCallbacks(statement.getFirstFirstChild().getLastChild());
    } else {
      keep = statement.isExport() || isOwn(subject);
    }
    if (!keep) {
      statement.detach();
    }
  }

  private void readDeclaration(Node declaration) {
    String name = declaration.getString();
    Node value = declaration.getFirstChild();
    if (name.contains(CONSTRUCTOR) && isFactory(value)) {
      factories.put(name, value);
    } else if (!isOwn(name) || leftmostName(value).equals("$rt_classWithoutFields")) {
      declaration.detach();
    } else if (name.contains(CONSTRUCTOR)) {
      constructors.put(name, value);
      classes.readConstructor(name.substring(0, name.indexOf(CONSTRUCTOR)), value);
    }
  }

  private void expandNew(Node node) {
    if (node.isNew() && classes.isOwnClass(leftmostName(node))) {
      node.replaceWith(classes.literal(leftmostName(node)).srcrefTree(node));
    }
  }

  private void foldConstructor(Node factory) {
    Node constructor = constructors.get(leftmostName(factory.getLastChild().getSecondChild()));
    if (constructor != null) {
      Idioms.foldConstructor(factory, constructor);
    }
  }

  private void rewrite(Node node) {
    if (node.isName() && isLibraryFunction(node.getString())) {
      // Overloads are numbered in no fixed order, so one function serves them all.
      node.setString(node.getString().replaceFirst("\\d+$", "").replace(CONSTRUCTOR, "_init"));
    } else if (node.isGetProp() || node.isStringKey()) {
      node.setString(classes.slotFor(node.getString()));
    } else if (node.isWhile()) {
      idioms.restoreForEach(node);
    } else if (node.isLet() && node.getGrandparent().isFunction()) {
      // TeaVM declares all locals first, and the minifier merges only those made with var.
      node.setToken(Token.VAR);
    } else if (node.isCall()) {
      checkNotLibraryMethod(node.getFirstChild());
      rewriteCall(node, Objects.toString(node.getFirstChild().getQualifiedName(), ""));
    }
  }

  private void rewriteCall(Node call, String callee) {
    Node last = call.getLastChild();
    switch (callee) {
      case "$rt_s" -> call.replaceWith(IR.string(strings.get((int) last.getDouble())).srcref(call));
      case "$rt_str", "$rt_ustr" -> call.replaceWith(last.detach());
      case "$rt_createArray", "$rt_wrapArray", "$rt_eraseClinit" -> call.getSecondChild().detach();
      case "ju_HashMap_put", "ju_HashMap_remove" -> {
        // runtime.js does not look up the old value, so using it must fail the build.
        call.getFirstChild()
            .setString(call.getParent().isExprResult() ? callee : callee + "_result");
      }
      case "Entry_$callClinit" -> call.getParent().replaceWith(IR.block().srcref(call));
      case "jl_String_indexOf", "jl_String_lastIndexOf", "jl_StringBuilder_appendCodePoint" -> {
        Node part = call.getChildAtIndex(2);
        if (part.isNumber()) {
          part.replaceWith(IR.string(Character.toString((int) part.getDouble())).srcref(part));
          call.getFirstChild().setString(callee.replace("CodePoint", ""));
        }
      }
      default -> {}
    }
  }

  // Strings, lists and maps are JavaScript's own, and have none of Java's methods on them.
  private void checkNotLibraryMethod(Node callee) {
    if (callee.isGetProp() && classes.isLibraryMethod(callee.getString())) {
      throw new IllegalStateException(
          "%s, line %d: %s is called on values of several types, one of them from the JDK"
              .formatted(JavaCompilation.OUTPUT, callee.getLineno(), callee.getString()));
    }
  }

  private boolean isLibraryFunction(String name) {
    return name.matches("j[a-z]+_[A-Z].*_.*") && !factories.containsKey(name);
  }

  /** A factory is TeaVM's {@code new X(...)}: it allocates, and calls the real constructor. */
  private static boolean isFactory(Node function) {
    Node first = function.getLastChild().getFirstChild();
    return first != null && first.isLet() && leftmostName(first).startsWith("var_");
  }

  private static Node argumentOf(Node callStatement) {
    return callStatement.getFirstChild().getLastChild();
  }

  static String leftmostName(Node start) {
    Node node = start;
    while (!node.isName() && node.hasChildren()) {
      node = node.getFirstChild();
    }
    return node.isName() ? node.getString() : "";
  }
}
