package dombridge.bundler;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.IR;
import com.google.javascript.rhino.Node;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Turns TeaVM's table of classes, which it would read at load time, into plain prototypes and
 * object literals that the minifier can see through.
 */
final class ClassTable {
  /** A class's parent, and its virtual methods: each name with a function. */
  private record Entry(String parent, Map<String, Node> methods) {}

  private final Map<String, Entry> own = new LinkedHashMap<>();
  private final Set<String> libraryMethods = new HashSet<>();

  /** Reads the array that TeaVM passes to $rt_metadata. */
  void read(Node table) {
    for (Iterator<Node> cells = Linker.childrenOf(table).iterator(); cells.hasNext(); ) {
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
        own.put(name, new Entry(parent.isName() ? parent.getString() : "", methods));
      } else {
        libraryMethods.addAll(methods.keySet());
      }
    }
  }

  /** Adds the definitions to the module. */
  void define(Node script) {
    Set<String> withPrototype = new HashSet<>();
    List<Node> creations = new ArrayList<>();
    NodeUtil.visitPostOrder(
        script,
        node -> {
          if (node.isGetProp() && node.getString().equals("prototype")) {
            withPrototype.add(node.getFirstChild().getQualifiedName());
          } else if (node.isNew() && node.getFirstChild().isName()) {
            creations.add(node);
          } else if (node.isCall() && node.getFirstChild().isGetProp()) {
            checkNotLibraryCall(node.getFirstChild());
          }
        });
    Set<String> literals = new HashSet<>(own.keySet());
    literals.removeIf(name -> !name.contains("$lambda$") || withPrototype.contains(name));
    for (Node creation : creations) {
      Entry entry = own.get(creation.getFirstChild().getString());
      if (entry != null && literals.contains(creation.getFirstChild().getString())) {
        creation.replaceWith(literal(entry).srcrefTree(creation));
      }
    }
    own.forEach(
        (name, entry) -> {
          if (!literals.contains(name)) {
            prototype(name, entry).forEach(each -> script.addChildToBack(each.srcrefTree(script)));
          }
        });
  }

  // Strings, lists and maps are JavaScript's own, and have none of Java's methods on them.
  private void checkNotLibraryCall(Node method) {
    if (libraryMethods.contains(method.getString())) {
      throw new IllegalStateException(
          "%s, line %d: %s is called on values of several types, one of them from the JDK"
              .formatted(JavaCompilation.OUTPUT, method.getLineno(), method.getString()));
    }
  }

  private static Node literal(Entry lambda) {
    Node literal = IR.objectlit();
    lambda
        .methods()
        .forEach((name, body) -> literal.addChildToBack(IR.stringKey(name, body.cloneTree())));
    return literal;
  }

  private static List<Node> prototype(String name, Entry entry) {
    if (entry.methods().containsKey("$equals")) {
      throw new IllegalStateException(name + " has equals, but runtime.js compares by identity");
    }
    List<Node> statements = new ArrayList<>();
    if (Linker.isOwn(entry.parent())) {
      statements.add(
          IR.exprResult(IR.call(IR.name("$rt_extend"), IR.name(name), IR.name(entry.parent()))));
    }
    entry
        .methods()
        .forEach(
            (method, body) -> {
              Node slot = IR.getprop(IR.name(name), "prototype", method);
              statements.add(IR.exprResult(IR.assign(slot, body.cloneTree())));
            });
    return statements;
  }

  /** Reads pairs of a name, or a list of names, and $rt_wrapFunctionN(implementation). */
  private static Map<String, Node> methodsIn(Node pairs) {
    Map<String, Node> methods = new LinkedHashMap<>();
    for (Iterator<Node> cells = Linker.childrenOf(pairs).iterator(); cells.hasNext(); ) {
      Node names = cells.next();
      Node function = unwrap(cells.next());
      for (Node name : names.isArrayLit() ? Linker.childrenOf(names) : List.of(names)) {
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
