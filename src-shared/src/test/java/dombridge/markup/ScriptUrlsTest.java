package dombridge.markup;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScriptUrlsTest {
  @ParameterizedTest
  @CsvSource({
    "onclick, go(), true, true",
    "ONCLICK, '', false, true",
    "srcdoc, <p>, true, true",
    "HREF, ' JaVa\tScript:go()', true, true",
    "xlink:href, javascript:go(), true, true",
    "formaction, javascript:go(), true, true",
    "data-href, javascript:go(), true, false",
    "href, 'data:text/plain,hello', false, true",
    "src, 'data:image/svg+xml,x', false, true",
    "href, vbscript:go, false, true",
    "href, java&#115;cript:go(), false, true",
    "src, 'data:image/png;base64,AA', false, false",
    "href, /javascript:go(), false, false",
    "href, mailto:ada@example.com, false, false",
    "title, javascript: the good parts, false, false"
  })
  void thePageRefusesScriptsAndTheServerWhatMightBeOne(
      String name, String value, boolean byPage, boolean byServer) {
    assertThat(ScriptUrls.runsScript(name, value)).isEqualTo(byPage);
    assertThat(ScriptUrls.mayRunScript(name, value)).isEqualTo(byServer);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "/a:b", "//host", "?at=1:2", "#a:b", "10:30", "notes 10:30.txt", " HTTPS://a"})
  void aRelativeOrHttpUrlIsADestination(String url) {
    assertThat(ScriptUrls.isDestination(url)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"javascript:1", " \1Java\tscript\n:1", "data:,", "httpx://a", "web+a.b-2:c"})
  void anyOtherSchemeIsNot(String url) {
    assertThat(ScriptUrls.isDestination(url)).isFalse();
  }

  @Test
  void theServersRuleIsThatOfItsRegularExpression() {
    Pattern skipped =
        Pattern.compile("[\\x00-\\x20\\x7f-\\x9f\\p{Cs}\\p{IsNoncharacter_Code_Point}]");
    Pattern script =
        Pattern.compile(
            "(?i)javascript:|vbscript:|data:(?!image/(png|jpeg|gif|webp|avif)[;,])"
                + "|[a-z]*&(#|colon;|tab;|newline;)");
    String[] parts =
        ("java|Script:|vb|data:|DATA:image/|png|avif|svg|;|,|&|#|colon;|Tab;|newline;|/|1| |\t|\0"
                + "|\u0085|\u00a0|\ud83f|\udffe|\ud83d\ude00|\ufdd0|\uffff|\u017f")
            .split("\\|", -1);
    var random = new Random(1);
    for (int i = 0; i < 50_000; i++) {
      var url = new StringBuilder();
      random.ints(random.nextInt(6), 0, parts.length).forEach(part -> url.append(parts[part]));
      assertThat(ScriptUrls.mayRunScript("href", url.toString()))
          .as("%s", url)
          .isEqualTo(script.matcher(skipped.matcher(url).replaceAll("")).lookingAt());
    }
  }
}
