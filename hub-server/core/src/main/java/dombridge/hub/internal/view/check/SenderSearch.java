package dombridge.hub.internal.view.check;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the one element that an event came from, among those of its type. */
final class SenderSearch {
  // The sender chooses the words, and each costs a search of the markup.
  private static final int MAX_WORDS = 8;
  private static final int LONGEST_WORD = 64;

  /** An element, and the form that it is or belongs to. Most are ruled out before that is read. */
  record Candidate(Sender sender, Supplier<@Nullable FormVersion> form) {}

  /**
   * An element that could have sent the event.
   *
   * @param differences see {@link FieldMatch#differences}
   */
  record Match(Candidate candidate, FieldMatch value, @Nullable FormMatch fields, int differences) {
    @Nullable FormVersion form() {
      return candidate.form.get();
    }

    /** Returns the listener's data: the element's own, and what the user could have entered. */
    ObjectNode build(SentEvent event, String url) {
      Sender sender = candidate.sender;
      ObjectNode built = JsonNodeFactory.instance.objectNode();
      Map<String, String> texts =
          Map.of("url", event.data.has("url") ? url : "", "id", sender.id(), "name", sender.name());
      texts.forEach((key, text) -> put(built, key, text.isEmpty() ? null : built.textNode(text)));
      put(built, "href", sender.href() == null ? null : built.textNode(sender.url()));
      if (event.data.has("data") || !Sender.comparable(sender.dataset()).isEmpty()) {
        sender.dataset().forEach(built.putObject("data")::put);
      }
      put(built, "value", value.build());
      for (String key : List.of("type", "selector", "key", "modifiers")) {
        put(built, key, event.data.get(key));
      }
      if (sender.isCheckable() && event.data.path("checked").isBoolean()) {
        built.set("checked", event.data.get("checked"));
      }
      if (fields != null) {
        built.set("form", fields.build(sender));
        put(built, "field", event.data.has("field") ? built.textNode(event.text("field")) : null);
      }
      return built;
    }

    private static void put(ObjectNode object, String key, @Nullable JsonNode value) {
      if (value != null) {
        object.set(key, value);
      }
    }
  }

  private final SentEvent event;
  private final IdentityHashMap<DrawnForm, FormMatch> formMatches = new IdentityHashMap<>();
  private List<Candidate> candidates;

  private SenderSearch(SentEvent event, List<Candidate> candidates) {
    this.event = event;
    this.candidates = candidates;
  }

  /**
   * Searches a drawing, whose links are relative to {@code url}.
   *
   * @throws HubException FORBIDDEN, with the reason, unless one enabled element fits best
   */
  static Match inMarkup(String markup, String url, SentEvent event) {
    String excerpt = MarkupExcerpt.of(markup, event.text("component"), wordsOfSender(event));
    if (excerpt != null) {
      try {
        return inWhole(excerpt, url, event);
      } catch (HubException notInExcerpt) {
        // The markup may spell those words with escapes, so only all of it can refuse an event.
      }
    }
    return inWhole(markup, url, event);
  }

  static Match inWhole(String markup, String url, SentEvent event) {
    var page = new DrawnPage(markup, url);
    List<Candidate> candidates =
        page.marked(event.elementType).stream()
            .map(each -> new Candidate(Sender.of(each), () -> page.formAround(each)))
            .toList();
    return new SenderSearch(event, candidates).find();
  }

  /** Searches a form of an earlier drawing, and fails as {@link #inMarkup} does. */
  static Match inForm(FormVersion form, SentEvent event) {
    List<Candidate> candidates =
        form.senders().stream()
            .filter(each -> each.types().contains(event.elementType))
            .map(each -> new Candidate(each, () -> form))
            .toList();
    return new SenderSearch(event, candidates).find();
  }

  /** Returns words that the start tag of the event's element should have. */
  static List<String> wordsOfSender(SentEvent event) {
    List<String> words = new ArrayList<>(List.of(event.text("id")));
    // A button's value is in its tag, but what a user types or chooses is not.
    if (event.kind.equals("do")) {
      words.add(event.text("value"));
    }
    words.addAll(event.dataset.values());
    // The type is last, since it is seldom the rarest and its search can then stop early.
    Predicate<String> isShort = word -> word.length() <= LONGEST_WORD;
    return Stream.concat(
            words.stream().filter(isShort).limit(MAX_WORDS - 1),
            Stream.of(event.elementType).filter(isShort))
        .toList();
  }

  private Match find() {
    keep(each -> true, "no element of this type");
    keep(
        each -> fitsIfSent("component", each.component()),
        "no element of this type in that component");
    keep(
        each -> fitsIfSent("id", each.id()) && fitsIfSent("name", each.name()),
        "no element of this type with that id and name");
    keep(this::hasDataset, "no element of this type with those data-* attributes");
    keep(each -> valueMatch(each) != null, "no element of this type with that value");
    keep(this::hasHref, "no link of this type to that address");
    List<Match> closest = closestMatches();
    // A disabled element counts until now, so that its event is not taken for a neighbour's.
    Match first = closest.get(0);
    List<Object> identity = identityOf(first);
    if (!closest.stream().allMatch(each -> identityOf(each).equals(identity))) {
      throw Refusals.viewHasDrawn("several elements that fit, and the event does not say which");
    }
    return closest.stream()
        .filter(each -> each.candidate.sender.isEnabled() && canSubmit(each))
        .findFirst()
        .orElseThrow(
            () ->
                Refusals.viewHasDrawn(
                    first.candidate.sender.isEnabled()
                        ? "this form's submit buttons disabled"
                        : "this element disabled"));
  }

  private List<Match> closestMatches() {
    List<Match> closest = new ArrayList<>();
    String problem = null;
    for (Candidate candidate : candidates) {
      Sender sender = candidate.sender;
      DrawnForm form = formOf(candidate);
      FormMatch fields =
          form == null
              ? null
              : formMatches.computeIfAbsent(form, each -> new FormMatch(each, event));
      String ruledOut = fields == null ? null : fields.problemFor(sender);
      if (ruledOut != null) {
        problem = problem == null ? ruledOut : problem;
        continue;
      }
      FieldMatch value = Objects.requireNonNull(valueMatch(sender));
      int differences =
          differences(sender)
              + value.differences()
              + (fields == null ? event.fields.size() : fields.differences);
      if (!closest.isEmpty() && differences < closest.get(0).differences) {
        closest.clear();
      }
      if (closest.isEmpty() || differences == closest.get(0).differences) {
        closest.add(new Match(candidate, value, fields, differences));
      }
    }
    if (closest.isEmpty()) {
      throw Refusals.viewHasDrawn(String.valueOf(problem));
    }
    return closest;
  }

  private int differences(Sender sender) {
    boolean hasSameLink =
        sender.href() == null || isWrittenHref(sender) || sender.link().equals(event.href);
    return (sender.id().equals(event.text("id")) ? 0 : 1)
        + (sender.name().equals(event.text("name")) ? 0 : 1)
        + (hasSameLink ? 0 : 1);
  }

  private static List<Object> identityOf(Match match) {
    DrawnForm form = formOf(match.candidate);
    return List.of(
        match.candidate.sender.identity(), form == null ? List.of() : form.fixedValues());
  }

  private boolean canSubmit(Match match) {
    DrawnForm form = formOf(match.candidate);
    return form == null || !event.submits || form.canBeSubmitted();
  }

  private static @Nullable DrawnForm formOf(Candidate candidate) {
    FormVersion version = candidate.sender.carriesForm() ? candidate.form.get() : null;
    return version == null ? null : version.form();
  }

  private boolean fitsIfSent(String key, String drawn) {
    return event.text(key).equals(drawn) || (!event.isAsDrawn && !event.data.hasNonNull(key));
  }

  private boolean hasDataset(Sender sender) {
    boolean isKnownById = sender.isKept() && !sender.id().isEmpty() && event.data.hasNonNull("id");
    return isKnownById || Sender.comparable(sender.dataset()).equals(event.dataset);
  }

  private @Nullable FieldMatch valueMatch(Sender sender) {
    return FieldMatch.of(List.of(sender.value()), event.value, event);
  }

  private boolean hasHref(Sender sender) {
    String written = sender.href();
    String sent = event.href;
    if (written == null || sent == null) {
      return sent == null && (written == null || !event.isAsDrawn);
    }
    if (event.isAsDrawn || isWrittenHref(sender)) {
      return isWrittenHref(sender);
    }
    // An older page sends it resolved, against a query that the view may have changed since.
    String target = SentEvent.target(sender.link());
    boolean keepsQuery = written.isEmpty() || written.startsWith("#");
    return keepsQuery
        ? event.hrefWithoutQuery.equals(SentEvent.withoutQuery(target))
        : event.hrefTarget.equals(target);
  }

  private boolean isWrittenHref(Sender sender) {
    String written = sender.href();
    return written != null && DrawnElement.plain(written).equals(event.href);
  }

  private void keep(Predicate<Sender> fits, String drawn) {
    candidates = candidates.stream().filter(each -> fits.test(each.sender)).toList();
    if (candidates.isEmpty()) {
      throw Refusals.viewHasDrawn(drawn);
    }
  }
}
