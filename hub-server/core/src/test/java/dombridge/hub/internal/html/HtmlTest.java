package dombridge.hub.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import dombridge.hub.Html;
import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HtmlTest {
  private static String fill(String template, Object... arguments) {
    return Html.of(template, arguments).markup();
  }

  @Test
  void textStaysText() {
    assertThat(fill("<li>{}</li>", "<img src=x onerror=alert(1)>"))
        .isEqualTo("<li>&lt;img src=x onerror=alert(1)&gt;</li>");
    assertThat(fill("<a title='{}' lang=\"{}\">", "'&", "\""))
        .isEqualTo("<a title='&#39;&amp;' lang=\"&#34;\">");
    assertThat(fill("{} < {}", "{}", 2)).isEqualTo("{} < 2");
  }

  @Test
  void htmlNestsAloneOrInASequence() {
    Html item = Html.of("<li>{}</li>", "&");
    String two = "<ul><li>&amp;</li>&lt;</ul>";
    assertThat(fill("<ul>{}{}</ul>", item, "<")).isEqualTo(two);
    assertThat(fill("<ul>{}</ul>", List.of(item, "<"))).isEqualTo(two);
    assertThat(fill("<ul>{}</ul>", Stream.of(item, "<"))).isEqualTo(two);
    assertThat(fill("<p>{}</p>", (Object) new int[] {1, 2})).isEqualTo("<p>12</p>");
    assertThat(fill("<ul>{}</ul>", (Object) new Object[] {item, "<"})).isEqualTo(two);
    assertThat(fill("<p>{}</p>", Html.raw("<b>{}</b>"))).isEqualTo("<p><b>{}</b></p>");
  }

  @Test
  void aPathOrJsonNodeIsTextThoughIterable() {
    assertThat(fill("{} {}", Path.of("a"), new TextNode("b"))).isEqualTo("a &#34;b&#34;");
  }

  @Test
  void nullIsNothingAndLeavesAWholeAttributeOut() {
    assertThat(Html.of("<p>{}</p>", (Object[]) null).markup()).isEqualTo("<p></p>");
    assertThat(fill("<a href='{}' class='a {}'>{}", Optional.empty(), null, Optional.of("x")))
        .isEqualTo("<a  class='a '>x");
  }

  @Test
  void aBooleanAttributeIsPresentOrAbsent() {
    assertThat(fill("<input checked='{}' DISABLED='{}' aria-pressed='{}'>", true, false, false))
        .isEqualTo("<input checked=''  aria-pressed='false'>");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of("<input checked='{}'>", "false"))
        .withMessageContaining("boolean");
  }

  @Test
  void aLeadingSlotIsAWholeUrlAndALaterOneAComponent() {
    assertThat(fill("<a href='{}/u/{}?q={}'>", "https://example.test", "../a b", "x&y=+#"))
        .isEqualTo("<a href='https://example.test/u/..%2Fa%20b?q=x%26y%3D%2B%23'>");
    assertThat(fill("<a href='/{}'>", "/example.test")).isEqualTo("<a href='/%2Fexample.test'>");
    assertThat(fill("<a href='/f/{}'>", URI.create("a/b"))).isEqualTo("<a href='/f/a/b'>");
    assertThat(fill("<a href='mailto:{}'>", "a@b.test")).isEqualTo("<a href='mailto:a@b.test'>");
    assertThat(fill("<img src='{}'>", "data:image/png;base64,AA=="))
        .isEqualTo("<img src='data:image/png;base64,AA=='>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "data-dombridge-modal",
        "data-dombridge-keep",
        "data-dombridge-follow",
        "download"
      })
  void falseLeavesOutAnAttributeThatAlsoTakesText(String name) {
    String template = "<a " + name + "='{}'>";
    assertThat(fill(template, false)).isEqualTo("<a >");
    assertThat(fill(template, true)).isEqualTo("<a " + name + "='true'>");
    assertThat(fill(template, "a")).isEqualTo("<a " + name + "='a'>");
  }

  @ParameterizedTest
  @CsvSource({
    "tel:{}{}, +49, 30, tel:+4930",
    "SMS:{}?body={}, +49, 1+1, SMS:+49?body=1%2B1",
    "/u/{}/{}, a+b, CORP\\ada, /u/a%2Bb/CORP%5Cada",
    "/u/{}/{}, .., edit, about:invalid",
    "/u/{}?{}, ., edit, about:invalid",
    "/u/{}{}, ., ., about:invalid",
    "/f/{}.{}, ., '', about:invalid",
    "/{}/{}, '', other.test, about:invalid",
    "/u/{}/{}, ..., %2e%2e, /u/.../%252e%252e",
    "../u/{}.txt?{}, .., .., ../u/...txt?..",
    "{}/u/{}, .., '', ../u/"
  })
  void anArgumentKeepsItsMeaningAndItsPlaceInAUrl(
      String url, String first, String second, String written) {
    assertThat(fill("<a href='" + url + "'>", first, second))
        .isEqualTo("<a href='" + written + "'>");
  }

  @Test
  void anArgumentCannotCompleteACharacterReference() {
    assertThat(fill("R&{}", "lt;")).isEqualTo("R&amp;lt;");
    assertThat(fill("<a title='&#{}'>", "39;")).isEqualTo("<a title='&amp;#39;'>");
  }

  @Test
  void aLeadingLineBreakSurvivesInATextarea() {
    assertThat(fill("<textarea>{}</textarea>", "\n</textarea>"))
        .isEqualTo("<textarea>\n\n&lt;/textarea&gt;</textarea>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "javascript:go()",
        " \u0001JaVa\tScRi\npt:go()",
        "\ufffejavascript:go()",
        "vbscript:go",
        "data:text/html,x",
        "data:image/svg+xml,x"
      })
  void aScriptUrlIsRefusedWithoutBeingQuoted(String url) {
    for (String tag : List.of("a HREF", "iframe src", "form action", "a xlink:href")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> Html.of("<" + tag + " = '{}'></iframe>", url))
          .withMessageContaining("could run a script")
          .withMessageNotContaining(url);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "{}{}, java, script:go()",
    "{}:{}, javascript, go()",
    "java{}{}, script:, go()",
    "javascript:go({}{}), 1, 2",
    "{}&colon;{}, javascript, go()",
    "&#106;{}{}, avascript:, go()"
  })
  void aScriptUrlIsRefusedHoweverItIsSplit(String value, String first, String second) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of("<a href='" + value + "'>", first, second))
        .withMessageContaining("could run a script");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <script>go('{}')</script>               | inside <script>
          <SCRIPT>'</scripts>{}'</SCRIPT>         | inside <script>
          <script/>{}</script>                    | inside <script>
          <script><!--<script></script>{}         | holds markup
          <svg><title><a href='{}'></title>       | holds markup
          <style>a { color: {} }</style>          | inside <style>
          <p style='color: {}'>                   | attribute style
          <p/OnClick='go({})'>                    | attribute onclick
          <p title='>' onclick="{}">              | attribute onclick
          <iframe srcdoc='{}'></iframe>           | srcdoc
          <script src='{}'></script>              | attribute of <script>
          <base href='{}'>                        | attribute of <base>
          <set attributeName='href' to='{}'/>     | attribute of <set>
          <meta content='{}' http-equiv=refresh>  | http-equiv
          <p class={}>                            | unquoted
          <p class=a'{}'>                         | unquoted
          <input {}>                              | checked="{}"
          <p data-{}='a'>                         | among a tag's attributes
          <{}>                                    | tag name
          <h{}>                                   | tag name
          </{}>                                   | tag name
          </p title='{}'>                         | end tag
          <!-- > {} -->                           | comment
          <!doctype {}>                           | comment
          <![CDATA[ > {} ]]>                      | CDATA
          {}<                                     | ends inside
          {}<a href='                             | ends inside the attribute href
          {}<textarea>                            | ends inside <textarea>
          """)
  void aSlotThatCannotBeMadeSafeIsRefusedWithTheReason(String template, String reason) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of(template, "a"))
        .withMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!doctype html><script>if (a<b) { }</script>{}",
        "<style>a>b { }</style ><!-- <script> -->{}",
        "<!-->{}",
        "<p onclick='go()' style=color:red hidden>{}",
        "<title>{}</title>"
      })
  void aSlotAfterSuchAPlaceIsFine(String template) {
    assertThat(fill(template, "<")).isEqualTo(template.replace("{}", "&lt;"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<p title='{}'>", "<textarea>{}</textarea>"})
  void markupIsRefusedWhereOnlyTextFits(String template) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of(template, Html.raw("<b>")))
        .withMessageContaining("pass a String");
  }

  @Test
  void slotsAndArgumentsMustAgreeInNumber() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Html.of("{}{}", "a"))
        .withMessage(
            "The template has 2 {} slot(s) but got 1 argument(s). Write one {} for each argument.");
    assertThatIllegalArgumentException().isThrownBy(() -> Html.of("a", "b"));
  }

  @Test
  void isAValueThatShowsItsMarkupInJsonButNotInToString() throws Exception {
    Html html = Html.of("<b>{}</b>", "secret");
    assertThat(html)
        .isEqualTo(Html.raw("<b>secret</b>"))
        .hasSameHashCodeAs(Html.raw(html.markup()));
    assertThat(new ObjectMapper().writeValueAsString(html)).isEqualTo("\"<b>secret</b>\"");
    assertThat(html.toString()).doesNotContain("secret");
  }
}
