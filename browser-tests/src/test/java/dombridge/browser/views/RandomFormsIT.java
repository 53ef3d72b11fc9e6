package dombridge.browser.views;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.LIST;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Page;
import dombridge.browser.harness.Site;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.support.Heard;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Chromium fills and submits generated forms. {@code -Dforms.rounds=N} tries 20 N of them. */
class RandomFormsIT {
  private static final int ROUNDS = Integer.getInteger("forms.rounds", 6);
  private static final int FORMS = 20;

  /** With {@code meddles}, a script first changes all that the user could not. */
  private static final String FILL_AND_SUBMIT =
      """
      async meddles => {
        const all = selector => [...document.querySelectorAll(selector)];
        const sent = [], errors = [], send = WebSocket.prototype.send;
        WebSocket.prototype.send = function (text) {
          sent.push(...text.split("\\n").filter(line => line.includes("dombridge:do:f")));
          send.call(this, text);
        };
        document.addEventListener("dombridge:error", event => errors.push(event.target.outerHTML + event.detail.message));
        if (meddles) {
          for (const each of all("option")) each.text += " translated";
          for (const each of all("form")) each.dataset.row += "0";
          for (const each of all("[readonly],[type=hidden],[type=submit],[type=checkbox],[type=radio]")) {
            each.value = each.type == "color" ? "#123456" : "9";
          }
        }
        for (const each of all("[data-enter]")) each.value = each.dataset.enter;
        for (const each of all("[data-tick]")) each.click();
        for (const each of all("[data-select]")) each.selected = true;
        for (const each of all("[data-choose]")) {
          const chosen = new DataTransfer();
          chosen.items.add(new File(["hi"], "a.txt"));
          each.files = chosen.files;
        }
        for (const each of all("[data-press]")) each.click();
        while (all("[aria-busy]").length) await new Promise(resolve => setTimeout(resolve));
        WebSocket.prototype.send = send;
        return {sent, errors};
      }""";

  @RegisterExtension final Site site = new Site().configure(config -> config.maxRate(0));
  private final Heard<JsonNode> heard = new Heard<>();
  private final Sketch sketch =
      new Sketch(site)
          .with(tab -> tab.dom("f").on("do", event -> heard.add(event.data(JsonNode.class))));
  private final Random random = new Random(Long.getLong("forms.seed", 1));
  private final Map<String, RandomForm> forms = new HashMap<>();

  @Test
  void noneIsRefusedAndTheListenerGetsWhatWasDrawnOrEntered() {
    Page page = sketch.open("");
    for (int round = 0; round < ROUNDS; round++) {
      submitNewForms(page, round);
      for (JsonNode event : heard.next(FORMS)) {
        RandomForm form = forms.get(event.path("id").asText());
        Map<String, List<String>> fields = new HashMap<>();
        event
            .path("form")
            .forEachEntry((name, field) -> fields.put(name, RandomForm.values(field)));
        fields.values().removeIf(List::isEmpty);
        assertThat(fields).as(form.markup()).isEqualTo(form.expected);
        assertThat(event.at("/data/row").asInt()).isEqualTo(form.row);
      }
    }
  }

  @Test
  void noAlteredEventGivesTheListenerAValueThatWasNotOfferedInItsPlace() {
    Page page = sketch.open("");
    int tried = 0;
    int taken = 0;
    for (int round = 0; round < ROUNDS; round++) {
      List<String> altered = new ArrayList<>();
      for (String frame : submitNewForms(page, round)) {
        for (int i = 0; i < 20; i++) {
          altered.add(alter((ObjectNode) JsonBinding.read(frame, JsonNode.class).get("data")));
        }
      }
      heard.next(FORMS);
      List<?> codes =
          (List<?>)
              page.evaluate(
                  "all => Promise.all(all.map(data => EventHub.connect().request('dombridge:do:f', JSON.parse(data))"
                      + ".then(() => 'taken', error => error.code)))",
                  altered);
      assertThat(codes).asInstanceOf(LIST).containsOnly("taken", "FORBIDDEN");
      for (JsonNode event : heard.next(Collections.frequency(codes, "taken"))) {
        RandomForm form = forms.get(event.path("id").asText());
        assertThat(form.offers(event.path("form"))).as("%s from %s", event, form.markup()).isTrue();
        assertThat(event.path("data")).hasToString("{\"row\":\"" + form.row + "\"}");
        taken++;
      }
      tried += altered.size();
    }
    assertThat(taken).isBetween(tried / 10, tried * 9 / 10);
  }

  /** Returns the frames that the page sent. */
  @SuppressWarnings("unchecked")
  private List<String> submitNewForms(Page page, int round) {
    List<RandomForm> drawn =
        IntStream.range(0, FORMS).mapToObj(n -> new RandomForm(random, round * FORMS + n)).toList();
    drawn.forEach(form -> forms.put("f" + form.row, form));
    sketch.redraw(
        drawn.stream()
            .map(RandomForm::markup)
            .collect(joining("", "<main id=r" + round + ">", "</main>")));
    var outcome = (Map<String, List<String>>) page.evaluate(FILL_AND_SUBMIT, round % 2 == 1);
    assertThat(outcome.get("errors")).isEmpty();
    return outcome.get("sent");
  }

  private String alter(ObjectNode event) {
    if (random.nextBoolean()) {
      event.remove("navigation");
    }
    ObjectNode form = event.withObjectProperty("form");
    for (int changes = 1 + random.nextInt(2); changes > 0; changes--) {
      List<String> names = form.propertyStream().map(Map.Entry::getKey).toList();
      String name =
          names.isEmpty() || random.nextInt(4) == 0 ? pick(RandomForm.NAMES) : pick(names);
      JsonNode sent = form.path(name);
      ArrayNode values =
          sent.isMissingNode()
              ? form.arrayNode()
              : sent.isArray() ? (ArrayNode) sent : form.arrayNode().add(sent);
      form.set(name, values);
      int place = random.nextInt(Math.max(1, values.size()));
      String value = random.nextInt(4) == 0 ? "forged" : pick(RandomForm.VALUES);
      switch (random.nextInt(9)) {
        case 0 -> values.insert(place, value);
        case 1 -> values.add(value);
        case 2 -> values.remove(place);
        case 3 -> form.remove(name);
        case 4 -> values.add(values.isEmpty() ? form.objectNode() : values.remove(place));
        case 5 -> form.put(pick(List.of(name.toUpperCase(Locale.ROOT), name + "[]", "new")), value);
        case 6 -> event.withObjectProperty("data").put(pick(List.of("row", "admin")), value);
        case 7 -> event.remove(pick(List.of("id", "data")));
        default -> values.insert(place, value).remove(place + 1);
      }
    }
    return event.toString();
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
