package dombridge.demo.desk;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A component for choosing a person, after ARIA's combobox pattern. Its parent keeps who is chosen.
 */
final class PersonAutocomplete {
  private static final int MOST_OPTIONS = 6;
  private static final int NONE = -1;

  /** What was typed, and the place of the option that the arrow keys are on. */
  record Search(boolean open, String text, int active) {
    static final Search CLOSED = new Search(false, "", NONE);

    List<Person> options() {
      return open ? Person.search(text).stream().limit(MOST_OPTIONS).toList() : List.of();
    }
  }

  private final Tab tab;
  private final Consumer<@Nullable Person> onChoose;
  private final Runnable onEscape;
  private final Saved<Search> search;
  private @Nullable Person chosen;

  /** {@code onEscape} runs for an Escape that has no list to close. */
  PersonAutocomplete(Tab tab, Consumer<@Nullable Person> onChoose, Runnable onEscape) {
    this.tab = tab;
    this.onChoose = onChoose;
    this.onEscape = onEscape;
    search = tab.saved("search", Search.class, Search.CLOSED);
    tab.dom("person").on("input", event -> type(event.value()));
    tab.dom("person").on("keydown", this::press);
    tab.dom("person").on("blur", event -> accept(false));
    tab.dom("option").on("do", event -> choose(event.value(Person.class)));
  }

  private void type(String text) {
    // After a restart the page reports the same text again, which must not move the highlight.
    if (!search.get().open() || !search.get().text().equals(text)) {
      search.set(new Search(true, text, NONE));
    }
  }

  private void press(DomEvent event) {
    switch (event.key()) {
      case "ArrowDown" -> move(1);
      case "ArrowUp" -> move(-1);
      case "Enter" -> accept(true);
      default -> escape();
    }
  }

  private void move(int step) {
    Search from = search.get().open() ? search.get() : new Search(true, "", NONE);
    List<Person> options = from.options();
    if (!options.isEmpty()) {
      int start = from.active() == NONE && step < 0 ? 0 : from.active();
      int next = Math.floorMod(start + step, options.size());
      search.set(new Search(true, from.text(), next));
      tab.page().scrollTo("#" + idOf(options.get(next)));
    }
  }

  /** Enter takes the first of several matches. Leaving the field takes only what is certain. */
  private void accept(boolean isEnter) {
    Search now = search.get();
    if (!now.open()) {
      return;
    }
    List<Person> options = now.options();
    if (now.active() != NONE) {
      choose(options.get(now.active()));
    } else if (now.text().isBlank()) {
      choose(null);
    } else if (options.size() == 1 || (isEnter && !options.isEmpty())) {
      choose(options.get(0));
    } else if (!isEnter) {
      close();
    }
  }

  private void escape() {
    if (search.get().open()) {
      close();
    } else {
      onEscape.run();
    }
  }

  private void choose(@Nullable Person person) {
    onChoose.accept(person);
    chosen = person;
    close();
  }

  private void close() {
    search.set(Search.CLOSED);
    // A redraw alone leaves typed text as it is.
    tab.page().value("#" + tab.id("text"), Person.nameOf(chosen));
  }

  /** Draws the field. The form around it gets the person under this name, unless that is null. */
  Html render(String label, @Nullable String name, @Nullable Person chosen) {
    this.chosen = chosen;
    Search now = search.get();
    List<Person> options = now.options();
    int active = now.active();
    return Html.of(
        """
        <div class="field autocomplete">
          <label for="{}">{}</label>
          <input id="{}" rel="dombridge person" data-dombridge-keydown="ArrowDown ArrowUp Enter Escape"
            role="combobox" aria-autocomplete="list" aria-controls="{}" aria-expanded="{}"
            aria-activedescendant="{}" value="{}" placeholder="Nobody" maxlength="80"
            autocomplete="off" spellcheck="false">
          <input type="hidden" name="{}" value="{}">
          <div id="{}" role="listbox" aria-label="{}" hidden="{}">{}</div>
          <p role="status">{}</p>
        </div>
        """,
        tab.id("text"),
        label,
        tab.id("text"),
        tab.id("list"),
        !options.isEmpty(),
        active == NONE ? null : idOf(options.get(active)),
        Person.nameOf(chosen),
        name,
        chosen,
        tab.id("list"),
        label,
        options.isEmpty(),
        IntStream.range(0, options.size()).mapToObj(i -> option(options.get(i), i == active)),
        now.open() && options.isEmpty() ? "Nobody has that name." : null);
  }

  private Html option(Person person, boolean isActive) {
    return Html.of(
        """
        <button id="{}" type="button" role="option" aria-selected="{}" tabindex="-1"
          rel="dombridge option" value="{}">{}</button>
        """,
        idOf(person),
        isActive,
        person,
        person.fullName());
  }

  private String idOf(Person person) {
    return tab.id(person.name());
  }
}
