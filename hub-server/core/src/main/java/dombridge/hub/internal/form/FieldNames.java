package dombridge.hub.internal.form;

import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * Some of a form's names, as the binder reads them. It tells which other names would disturb them.
 */
public final class FieldNames {
  /** Stands for the index of any row. No folded step has upper case. */
  private static final String ANY_ROW = "ROW";

  private final Step names = new Step();
  private final Step inAnyRow = new Step();

  private static final class Step {
    final Map<String, Step> next = new HashMap<>();
    final Set<String> spellings = new HashSet<>();
    boolean endsName;
  }

  /** Adds a name. With {@code forEveryRow}, {@code lines[0].price} also covers new rows' prices. */
  public void add(String name, boolean forEveryRow) {
    add(names, name, false);
    if (forEveryRow) {
      add(inAnyRow, name, true);
    }
  }

  /** Tells whether a field of this name could replace, hide or add to the value of one of them. */
  public boolean overlaps(String name) {
    return overlaps(names, name) || overlaps(inAnyRow, name);
  }

  private static void add(Step root, String name, boolean forEveryRow) {
    Step step = root;
    for (Field field = whole(name); !field.isLeaf(); field = field.afterStep()) {
      String spelling = field.nextStep();
      // A row may have any key, such as a UUID.
      boolean isIndex =
          forEveryRow && field.depth() > 0 && (isNumber(spelling) || !field.afterStep().isLeaf());
      step =
          step.next.computeIfAbsent(
              isIndex ? ANY_ROW : FieldGroup.fold(spelling), key -> new Step());
      step.spellings.add(spelling);
    }
    step.endsName = true;
  }

  private static boolean overlaps(Step root, String name) {
    Step step = root;
    for (Field field = whole(name); step != null; field = field.afterStep()) {
      if (step.endsName || field.isLeaf()) {
        return true;
      }
      String spelling = field.nextStep();
      Step same = step.next.get(FieldGroup.fold(spelling));
      // The binder takes one spelling of a step, and drops the fields under the others.
      if (same != null && !same.spellings.contains(spelling)) {
        return true;
      }
      step = same != null ? same : step.next.get(ANY_ROW);
      // Beside order[customer][id], order[note] is another property and no row.
      if (same == null && step != null && !step.endsName && field.afterStep().isLeaf()) {
        return isNumber(spelling);
      }
    }
    return false;
  }

  private static boolean isNumber(String step) {
    return step.chars().allMatch(Character::isDigit);
  }

  private static Field whole(String name) {
    return new Field(name, 0, MissingNode.getInstance());
  }
}
