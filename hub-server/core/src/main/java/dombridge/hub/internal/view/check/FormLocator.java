package dombridge.hub.internal.view.check;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds a form again in a later drawing, in which some of its hidden values may have changed.
 *
 * @param elementType a type that the form or one of its controls is marked with
 * @param ownMarks those of its {@linkplain FormVersion#marks marks} that no form like it had
 * @param otherMarks the hashes of the marks that only other forms like it had
 * @param wasAlone whether there was no form like it
 */
record FormLocator(
    FormVersion form,
    String elementType,
    Set<String> ownMarks,
    Set<Integer> otherMarks,
    boolean wasAlone) {
  /** Notes what tells a form from the others of its drawing. */
  static FormLocator of(FormVersion form, String elementType, String markup) {
    Set<String> marks = form.marks();
    Set<String> own = form.marks();
    Set<Integer> others = new HashSet<>();
    List<FormVersion> alike = formsLike(form, elementType, markup);
    alike.stream()
        .map(FormVersion::marks)
        .filter(each -> !each.equals(marks))
        .flatMap(Set::stream)
        .forEach(
            mark -> {
              own.remove(mark);
              if (!marks.contains(mark)) {
                others.add(mark.hashCode());
              }
            });
    return new FormLocator(form, elementType, own, others, alike.size() <= 1);
  }

  /** Returns the forms of a drawing that have the same key as this one. */
  static List<FormVersion> formsLike(FormVersion form, String elementType, String markup) {
    List<String> words = new ArrayList<>(form.key());
    words.add(elementType);
    String excerpt = MarkupExcerpt.of(markup, form.element().component(), words);
    List<FormVersion> found =
        excerpt == null ? List.of() : new DrawnPage(excerpt, "").formsLike(form, elementType);
    return found.isEmpty() ? new DrawnPage(markup, "").formsLike(form, elementType) : found;
  }

  /** Returns what the form has become among those like it, or null if it has gone. */
  @Nullable FormVersion findAmong(List<FormVersion> alike) {
    if (wasAlone && alike.size() == 1) {
      return alike.get(0);
    }
    Set<String> marks = form.marks();
    FormVersion closest = null;
    long mostShared = 0;
    for (FormVersion each : alike) {
      Set<String> its = each.marks();
      long shared =
          its.equals(marks) ? Long.MAX_VALUE : its.stream().filter(ownMarks::contains).count();
      if (shared > mostShared) {
        closest = each;
        mostShared = shared;
      }
    }
    return closest == null || isAnothers(closest, alike) ? null : closest;
  }

  /** A row that moves up takes over a value such as its place, but brings its own id along. */
  private boolean isAnothers(FormVersion successor, List<FormVersion> alike) {
    Map<String, Long> counts =
        alike.stream()
            .flatMap(each -> each.marks().stream())
            .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    return successor.marks().stream()
        .anyMatch(
            mark -> otherMarks.contains(mark.hashCode()) && counts.getOrDefault(mark, 0L) == 1);
  }

  long weight() {
    return form.weight() + Weights.of(ownMarks) + (long) Weights.OBJECT * otherMarks.size();
  }
}
