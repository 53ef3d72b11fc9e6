package dombridge.bundler;

import static dombridge.bundler.Linker.childrenOf;

import com.google.javascript.rhino.IR;
import com.google.javascript.rhino.Node;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What TeaVM declares about each class, which it would turn into prototypes at load time. Here each
 * {@code new} becomes an object literal instead, which the minifier can see through.
 */
final class ClassTable {
  private final Map<String, String> parents = new HashMap<>();
  // By class: its fields' default values and its virtual methods.
  private final Map<String, Map<String, Node>> members = new HashMap<>();
  private final Map<String, List<String>> fields = new HashMap<>();
  // TeaVM gives no two fields the same name.
  private final Map<String, String> fieldOwners = new HashMap<>();
  private final Map<String, Set<String>> alwaysSet = new HashMap<>();
  private final Set<String> libraryMethods = new HashSet<>();

  boolean isOwnClass(String name) {
    return parents.containsKey(name);
  }

  /** Tells whether a class of the JDK has a virtual method of this name. */
  boolean isLibraryMethod(String name) {
    return libraryMethods.contains(name);
  }

  /** Reads the array that TeaVM passes to $rt_metadata. */
  void readMetadata(Node table) {
    for (Iterator<Node> cells = childrenOf(table).iterator(); cells.hasNext(); ) {
      String name = cells.next().getString();
      if (cells.next().isStringLit()) {
        cells.next(); // The package of a class that has a name.
      }
      Node parent = cells.next();
      for (int i = 0; i < 4; i++) {
        cells.next(); // Interfaces, modifiers, enclosing class and initialiser.
      }
      Map<String, Node> methods = methodsIn(cells.next());
      if (Linker.isOwn(name)) {
        parents.put(name, parent.isName() ? parent.getString() : "");
        membersOf(name).putAll(methods);
      } else {
        libraryMethods.addAll(methods.keySet());
      }
    }
  }

  /** Reads a class's function, whose statements give each field its default value. */
  void readDefaults(Node function) {
    String name = function.getFirstChild().getString();
    Map<String, Node> defaults = assignmentsIn(function);
    membersOf(name).putAll(defaults);
    fields.put(name, List.copyOf(defaults.keySet()));
    defaults.keySet().forEach(field -> fieldOwners.put(field, name));
  }

  /** Notes the fields that a constructor sets. Those that all of them set need no default. */
  void readConstructor(String name, Node function) {
    Set<String> set = assignmentsIn(function).keySet();
    alwaysSet.computeIfAbsent(name, unused -> new HashSet<>(set)).retainAll(set);
  }

  /** Names a field by its place in its object, so that all classes share a few short names. */
  String slotFor(String property) {
    String owner = fieldOwners.get(property);
    if (owner == null) {
      return property;
    }
    int slot = fields.getOrDefault(owner, List.of()).indexOf(property);
    for (String type = parents.get(owner); type != null; type = parents.get(type)) {
      slot += fields.getOrDefault(type, List.of()).size();
    }
    return "$" + slot;
  }

  /** Reads the block that gives callbacks their JavaScript names: c = X.prototype; c.name = f. */
  void readCallbacks(Node block) {
    String owner = "";
    for (Node statement : childrenOf(block)) {
      Node assignment = statement.getFirstChild();
      if (assignment.isAssign() && assignment.getFirstChild().isName()) {
        owner = assignment.getLastChild().getFirstChild().getString();
      } else if (assignment.isAssign()) {
        membersOf(owner).put(assignment.getFirstChild().getString(), assignment.getLastChild());
      }
    }
  }

  /** Returns an expression for a new, uninitialised instance. */
  Node literal(String name) {
    Map<String, Node> all = new LinkedHashMap<>();
    for (String type = name; isOwnClass(type); type = parents.getOrDefault(type, "")) {
      membersOf(type).forEach(all::putIfAbsent);
      all.keySet().removeAll(alwaysSet.getOrDefault(type, Set.of()));
    }
    if (all.containsKey("$equals")) {
      throw new IllegalStateException(name + " has equals, but runtime.js compares by identity");
    }
    Node literal = IR.objectlit();
    all.forEach((key, value) -> literal.addChildToBack(IR.stringKey(key, value.cloneTree())));
    return literal;
  }

  private Map<String, Node> membersOf(String name) {
    return members.computeIfAbsent(name, unused -> new LinkedHashMap<>());
  }

  /** Returns what a function assigns to properties unconditionally. */
  private static Map<String, Node> assignmentsIn(Node function) {
    Map<String, Node> assigned = new LinkedHashMap<>();
    for (Node statement : childrenOf(function.getLastChild())) {
      Node assignment = statement.isExprResult() ? statement.getFirstChild() : statement;
      if (assignment.isAssign() && assignment.getFirstChild().isGetProp()) {
        assigned.put(assignment.getFirstChild().getString(), assignment.getLastChild());
      }
    }
    return assigned;
  }

  /** Reads pairs of a name, or a list of names, and $rt_wrapFunctionN(implementation). */
  private static Map<String, Node> methodsIn(Node pairs) {
    Map<String, Node> methods = new LinkedHashMap<>();
    for (Iterator<Node> cells = childrenOf(pairs).iterator(); cells.hasNext(); ) {
      Node names = cells.next();
      Node function = unwrap(cells.next());
      for (Node name : names.isArrayLit() ? childrenOf(names) : List.of(names)) {
        methods.put(name.getString(), function);
      }
    }
    return methods;
  }

  private static Node unwrap(Node wrapped) {
    String wrapper = wrapped.isCall() ? wrapped.getFirstChild().getString() : "";
    if (!wrapper.matches("\\$rt_wrapFunction\\d")) {
      return wrapped;
    }
    Node parameters = IR.paramList();
    Node call = IR.call(wrapped.getLastChild().cloneTree(), IR.thisNode());
    call.putBooleanProp(Node.FREE_CALL, true);
    for (int i = 0; i < Integer.parseInt(wrapper.substring(wrapper.length() - 1)); i++) {
      parameters.addChildToBack(IR.name("p" + i));
      call.addChildToBack(IR.name("p" + i));
    }
    return IR.function(IR.name(""), parameters, IR.block(IR.returnNode(call)));
  }
}
