package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.wire.JsonText;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Apart from the user's own state, a morphed page equals a freshly loaded one. */
class RandomTreesIT {
  /** Describes an element's tree, with the state that the markup does not show. */
  private static final String DESCRIBE =
      """
      <script>
      const get = (node, name) => Reflect.get(Object.getPrototypeOf(node), name, node);
      var describe = node => node instanceof Element
        ? [get(node, "localName"),
           [...get(node, "attributes")].map(a => a.name + "=" + a.value).sort(),
           ["value", "checked", "selected"].map(name => node instanceof HTMLFormElement || node[name]),
           [...get(node.content instanceof DocumentFragment ? node.content : node, "childNodes")].map(describe)]
        : node.nodeName + node.data;
      </script>""";

  @RegisterExtension final Tab tab = new Tab();

  @InEveryEngine
  void anyTreeBecomesAnyOther(Engine engine) {
    tab.open(engine, DESCRIBE + "<main></main>");
    var random = new Random(engine.name().length());
    String before = "";
    for (int round = 0; round < 150; round++) {
      String markup = tree(random, 3, false);
      tab.patch(to -> to.html("main", Html.raw(markup)));
      var both =
          (List<?>)
              tab.eval(
                  """
                  [$("main"), Object.assign(document.createElement("main"), { innerHTML: %s })]
                      .map(each => JSON.stringify(describe(each)))"""
                      .formatted(JsonText.quote(markup)));
      assertThat(both.get(0)).as("%s%nto %s", before, markup).isEqualTo(both.get(1));
      before = markup;
    }
  }

  private static String tree(Random random, int depth, boolean inForm) {
    var markup = new StringBuilder();
    for (int i = depth == 0 ? 0 : random.nextInt(5); i > 0; i--) {
      String attributes =
          pick(random, "", "", " id=k" + random.nextInt(6), " data-id=" + random.nextInt(3))
              + pick(random, "", " title=" + random.nextInt(2), " data-n=" + random.nextInt(3));
      String name = pick(random, "", " name=a", " name=parentNode", " name=firstChild");
      String value = pick(random, "", " value=1", " value=2");
      String tag =
          pick(random, "div", "div", "template", "details", "dialog", "x-y", inForm ? "b" : "form");
      markup.append(
          switch (random.nextInt(12)) {
            case 0 -> "text" + random.nextInt(3);
            case 1 -> "<!--" + random.nextInt(3) + "-->";
            case 2, 3 ->
                "<input%s%s%s type=%s>"
                    .formatted(
                        attributes,
                        name,
                        value + pick(random, "", " checked"),
                        pick(random, "text", "text", "password", "checkbox", "submit", "hidden"));
            case 4 ->
                "<textarea%s%s>%d</textarea>"
                    .formatted(name, pick(random, "", " style=color:red"), random.nextInt(2));
            case 5 -> "<select" + name + pick(random, "", " multiple") + ">" + options(random);
            case 6 -> "<noscript><input name=\"a\"></noscript>";
            default ->
                "<%s%s%s>%s</%1$s>"
                    .formatted(
                        tag,
                        attributes,
                        pick(random, "", " open"),
                        tree(random, depth - 1, inForm || tag.equals("form")));
          });
    }
    return markup.toString();
  }

  private static String options(Random random) {
    var markup = new StringBuilder();
    int selected = random.nextInt(6);
    for (int i = random.nextInt(4); i > 0; i--) {
      markup.append(pick(random, "", "", "<optgroup>"));
      markup.append(i == selected ? "<option selected>" : "<option>").append(random.nextInt(4));
    }
    return markup + "</select>";
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
