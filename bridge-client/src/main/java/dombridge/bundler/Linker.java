package dombridge.bundler;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.IR;
import com.google.javascript.rhino.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * Links TeaVM's output against runtime.js, in place of TeaVM's own class library and runtime, which
 * would not fit in the size limit. Whatever runtime.js lacks fails the build by name.
 */
final class Linker {
  // TeaVM names a class after the initials of its package: ju_ArrayList, dw_Client.
  private static final Pattern LIBRARY_NAME =
      Pattern.compile("(?<![\\w$])(j[a-z]+_[A-Z]|otji_|Long_|\\$rt_)[\\w$]*");
  private static final Pattern OWN_NAME = Pattern.compile("(d[a-z]*_|otj[^i]|Entry).*");

  private final Node script;
  private final List<String> strings = new ArrayList<>();
  private final Set<String> factories = new HashSet<>();
  private final ClassTable classes = new ClassTable();

  private Linker(Node script) {
    this.script = script;
  }

  /** Rewrites the body of TeaVM's module. */
  static void link(Node moduleBody) {
    new Linker(moduleBody).run();
  }

  /** Fails if the finished bundle still calls something that runtime.js does not have. */
  static void checkComplete(String bundle) {
    Set<String> missing = new TreeSet<>();
    LIBRARY_NAME.matcher(bundle).results().map(MatchResult::group).forEach(missing::add);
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

  private void run() {
    childrenOf(script).forEach(this::sift);
    NodeUtil.visitPostOrder(script, this::rewrite);
    classes.define(script);
  }

  /** Drops a top-level statement that belongs to the library, noting what is needed from it. */
  private void sift(Node statement) {
    if (statement.isLet()) {
      for (Node name : childrenOf(statement)) {
        if (isFactory(name)) {
          factories.add(name.getString());
        } else if (!isOwn(name.getString())) {
          name.detach();
        }
      }
      if (!statement.hasChildren()) {
        statement.detach();
      }
      return;
    }
    String subject = leftmostName(statement);
    if (subject.equals("$rt_stringPool")) {
      childrenOf(argumentOf(statement)).forEach(string -> strings.add(string.getString()));
    } else if (subject.equals("$rt_metadata")) {
      classes.read(argumentOf(statement));
    }
    if (!statement.isExport() && !subject.isEmpty() && !isOwn(subject)) {
      statement.detach();
    }
  }

  private void rewrite(Node node) {
    if (node.isName() && isLibraryMethod(node.getString())) {
      // Overloads are numbered in no fixed order, so one function serves them all.
      node.setString(node.getString().replaceFirst("\\d+$", "").replace("__init_", "_init"));
    } else if (node.isGetProp() && node.getString().matches("\\$_\\d+")) {
      // What a lambda captures: names that repeat compress better.
      node.setString(node.getString().substring(0, 3));
    } else if (node.isCall()) {
      rewriteCall(node, Objects.toString(node.getFirstChild().getQualifiedName(), ""));
    }
  }

  private void rewriteCall(Node call, String callee) {
    Node last = call.getLastChild();
    switch (callee) {
      case "$rt_s" -> call.replaceWith(IR.string(strings.get((int) last.getDouble())).srcref(call));
      case "$rt_str", "$rt_ustr" -> call.replaceWith(last.detach());
      case "$rt_createArray", "$rt_wrapArray" -> call.getSecondChild().detach();
      case "jl_Object.call", "Entry_$callClinit" ->
          call.getParent().replaceWith(IR.block().srcref(call));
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

  private boolean isLibraryMethod(String name) {
    return name.matches("j[a-z]+_[A-Z].*_.*") && !factories.contains(name);
  }

  /** A factory is TeaVM's {@code new X(...)}: it allocates, and calls the real constructor. */
  private static boolean isFactory(Node name) {
    Node function = name.getFirstChild();
    if (!name.getString().contains("__init_") || function == null || !function.isFunction()) {
      return false;
    }
    Node first = function.getLastChild().getFirstChild();
    return first != null && first.isLet() && first.getFirstChild().getString().startsWith("var_");
  }

  private static Node argumentOf(Node callStatement) {
    return callStatement.getFirstChild().getLastChild();
  }

  private static String leftmostName(Node statement) {
    Node node = statement;
    while (!node.isName() && node.hasChildren()) {
      node = node.getFirstChild();
    }
    return node.isName() ? node.getString() : "";
  }
}
