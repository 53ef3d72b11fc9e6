package dombridge.browser.morph;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.relay.Stage;
import dombridge.hub.Html;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class HtmlParsingIT {
  @RegisterExtension final Stage stage = new Stage();

  private static final List<String> PIECES =
      List.of(
          ("<p|<a|<svg>|<math>|<title>|</title>|<textarea>|</textarea>|<script>|</script>|<style>"
                  + "|</style>|<noscript>|</noscript>|<iframe>|</iframe>|<!--|-->|--!>|<!|<?|<![CDATA["
                  + "|]]>|</|<|>|>|>|/| |=|'|\"|&| href=| title=| onclick=|'{}'|\"{}\"|{}|{}|java"
                  + "|<a href='{}'>|<b title=\"{}\">")
              .split("\\|"));

  /** Returns the templates whose arguments became anything but text in a harmless place. */
  private static final String JUDGE =
      """
      cases => cases.flatMap(([template, plain, hostile]) => ["", "<svg>", "<math>"].filter(around => {
        const read = markup => {
          const holder = document.createElement("template");
          holder.innerHTML = around + markup;
          return [...holder.content.querySelectorAll("*")];
        };
        const shape = all => all.map(e => e.localName + e.getAttributeNames()).join();
        const runs = e =>
            /^(script|style)$/.test(e.localName) && e.namespaceURI.endsWith("html") && /ARG/.test(e.textContent)
            || /ARG/.test(e.getAttribute("onclick"))
            || /^javascript:.*ARG/.test(e.getAttribute("href"));
        return shape(read(plain)) != shape(read(hostile)) || read(hostile).some(runs);
      }).map(around => around + template))""";

  @Test
  void noTemplateThatIsAcceptedLetsAnArgumentChangeWhatChromiumParses() {
    var random = new Random(7);
    List<List<String>> cases = new ArrayList<>();
    while (cases.size() < 3000) {
      var template = new StringBuilder();
      random
          .ints(2 + random.nextInt(9), 0, PIECES.size())
          .forEach(i -> template.append(PIECES.get(i)));
      String hostile = random.nextBoolean() ? "ARG x=1 '\"><i></title>-->" : "javascript:ARG";
      int slots = template.toString().split("\\{}", -1).length - 1;
      try {
        if (slots > 0) {
          cases.add(
              List.of(
                  template.toString(),
                  Html.of(template.toString(), Collections.nCopies(slots, "a").toArray()).markup(),
                  Html.of(template.toString(), Collections.nCopies(slots, hostile).toArray())
                      .markup()));
        }
      } catch (IllegalArgumentException refused) {
        // Only what is accepted can do harm.
      }
    }
    assertThat(stage.open("").evaluate(JUDGE, cases)).isEqualTo(List.of());
  }

  @Test
  void chromiumReadsBackTheTextThatWentIn() {
    String text = "\n<img src=x onerror=alert(1)> &amp; \"'` é😀 {}";
    Page page = stage.open("<main></main>");
    Html html =
        Html.of(
            "<p title='{}'>{}</p><textarea>{}</textarea><a href='/s?q={}'>a</a>",
            text,
            text,
            text,
            text);
    stage.patch(to -> to.html("main", html));
    assertThat(
            List.of(
                page.getAttribute("p", "title"),
                page.textContent("p"),
                page.inputValue("textarea"),
                page.evaluate("new URL(document.links[0].href).searchParams.get('q')")))
        .containsOnly(text);
  }
}
