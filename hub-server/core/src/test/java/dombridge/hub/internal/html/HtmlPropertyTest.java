package dombridge.hub.internal.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dombridge.hub.Html;
import java.net.URLDecoder;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;

class HtmlPropertyTest {
  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.of(
            "<", ">", "&", "'", "\"", "{}", "&lt;", "</p>", "-->", " ", "%2", "+", "😀")
        .list()
        .ofMaxSize(12)
        .map(pieces -> String.join("", pieces));
  }

  @Property(seed = "1", tries = 300)
  void anArgumentAddsNoSyntaxAndDecodesToItself(@ForAll("awkward") String text) {
    String written = Html.of("{}", text).markup();
    assertThat(written).doesNotContain("<", ">", "'", "\"");
    assertThat(Html.of("<p title='{}'>", text).markup()).isEqualTo("<p title='" + written + "'>");
    String decoded =
        written
            .replace("&lt;", "<")
            .replace("&gt;", ">")
            .replace("&#39;", "'")
            .replace("&#34;", "\"")
            .replace("&amp;", "&");
    assertThat(decoded).isEqualTo(text);
  }

  @Property(seed = "2", tries = 300)
  void aUrlComponentDecodesToItself(@ForAll("awkward") String text) {
    String markup = Html.of("<a href='?q={}'>", text).markup();
    String component = markup.substring("<a href='?q=".length(), markup.length() - 2);
    assertThat(component).matches("[\\w%.*-]*");
    assertThat(URLDecoder.decode(component, UTF_8)).isEqualTo(text);
  }

  @Property(seed = "3", tries = 300)
  void aScriptUrlIsRefusedWhereverItIsCutOrPadded(
      @ForAll @IntRange(max = 10) int cut, @ForAll @IntRange(max = 32) int padding) {
    String url = "javaScript:go()";
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Html.of(
                    "<a href='{}{}{}'>",
                    url.substring(0, cut),
                    (char) padding,
                    url.substring(cut)));
  }
}
