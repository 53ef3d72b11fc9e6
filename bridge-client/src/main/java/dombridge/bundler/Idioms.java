package dombridge.bundler;

import static dombridge.bundler.Linker.childrenOf;

import com.google.javascript.jscomp.NodeUtil;
import com.google.javascript.rhino.IR;
import com.google.javascript.rhino.Node;
import com.google.javascript.rhino.Token;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Gives back their short form to constructs that javac spells out. Any other shape is left be. */
final class Idioms {
  private int loops;

  /** {@code i = iterator(list); while (hasNext(i)) ...next(i)...} becomes a for-of loop. */
  void restoreForEach(Node loop) {
    Node start = loop.getPrevious() == null ? null : loop.getPrevious().getFirstChild();
    if (start == null || !start.isAssign() || !calls(start.getLastChild(), "_iterator")) {
      return;
    }
    Node cursor = start.getFirstChild();
    Node body = loop.getLastChild();
    List<Node> uses = find(body, cursor::isEquivalentTo);
    // TeaVM calls javac's hidden variables var$N. An iterator with a name may be used in any way.
    if (Linker.leftmostName(cursor).startsWith("var$")
        && calls(loop.getFirstChild(), "_hasNext")
        && loop.getFirstChild().getLastChild().isEquivalentTo(cursor)
        && uses.size() == 1
        && calls(uses.get(0).getParent(), "_next")) {
      String item = "item$" + loops++;
      uses.get(0).getParent().replaceWith(IR.name(item).srcref(loop));
      Node list = start.getLastChild().getLastChild().detach();
      loop.getPrevious().detach();
      Node forOf = new Node(Token.FOR_OF, IR.var(IR.name(item)), list, body.detach());
      loop.replaceWith(forOf.srcrefTreeIfMissing(loop));
    }
  }

  /** A factory whose constructor only sets fields becomes a function that returns a literal. */
  static void foldConstructor(Node factory, Node constructor) {
    Node literal = factory.getLastChild().getFirstFirstChild().getFirstChild();
    Node self = constructor.getSecondChild().getFirstChild();
    List<Node> fields = new ArrayList<>();
    for (Node statement : childrenOf(constructor.getLastChild())) {
      Node step = statement.getFirstChild();
      if (step != null && step.isAssign() && isFieldOf(step.getFirstChild(), self)) {
        if (!find(step.getLastChild(), self::isEquivalentTo).isEmpty()) {
          return;
        }
        fields.add(IR.stringKey(step.getFirstChild().getString(), step.getLastChild().cloneTree()));
      } else if (step == null || !calls(step, "jl_Object_init")) {
        return;
      }
    }
    fields.forEach(literal::addChildToBack);
    Node parameters = constructor.getSecondChild().cloneTree();
    parameters.removeFirstChild();
    factory.getSecondChild().replaceWith(parameters);
    Node body = IR.block(IR.returnNode(literal.detach()));
    factory.getLastChild().replaceWith(body.srcrefTreeIfMissing(constructor));
  }

  private static boolean isFieldOf(Node target, Node self) {
    return target.isGetProp() && target.getFirstChild().isEquivalentTo(self);
  }

  private static boolean calls(Node node, String libraryFunctionSuffix) {
    String name = node.isCall() && node.getFirstChild().isName() ? Linker.leftmostName(node) : "";
    return name.startsWith("j") && name.endsWith(libraryFunctionSuffix);
  }

  private static List<Node> find(Node root, Predicate<Node> wanted) {
    List<Node> found = new ArrayList<>();
    NodeUtil.visitPostOrder(
        root,
        node -> {
          if (wanted.test(node)) {
            found.add(node);
          }
        });
    return found;
  }
}
