package dombridge.hub.internal.view.check;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A form as one drawing has it.
 *
 * @param key the attributes that it keeps from one drawing to the next
 * @param senders the form, its fields and its submit buttons, as far as they are marked
 */
record FormVersion(List<String> key, Sender element, List<Sender> senders, DrawnForm form) {
  /** Returns the values that may tell it from the forms of other records. */
  Set<String> marks() {
    Set<String> marks = new HashSet<>(form.fixedValues());
    Sender.comparable(element.dataset()).forEach((name, value) -> marks.add(name + ':' + value));
    senders.forEach(sender -> marks.add(sender.identity().toString()));
    return marks;
  }

  /** Tells whether the user could still send such an event from it. */
  boolean takes(SentEvent event) {
    return (!event.submits || form.canBeSubmitted())
        && senders.stream()
            .anyMatch(each -> each.isEnabled() && each.types().contains(event.elementType));
  }

  long weight() {
    return element.weight() + senders.stream().mapToLong(Sender::weight).sum() + form.weight();
  }
}
