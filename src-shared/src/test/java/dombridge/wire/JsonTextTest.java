package dombridge.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;

class JsonTextTest {
  private static final String AWKWARD = "a \"\\/\n\r\t\b\f\u000b\0\u001f\u007fé€\u2028\ud83d\ude00";

  @Test
  void quotedTextSurvivesUtf8OnOneLineAndIsNoLongerThanJacksons() throws IOException {
    var mapper = new ObjectMapper();
    var random = new Random(1);
    for (int i = 0; i < 5000; i++) {
      var text = new StringBuilder();
      random
          .ints(random.nextInt(12), 0, AWKWARD.length())
          .forEach(at -> text.append(AWKWARD.charAt(at)));

      String json = new JsonBuilder().text("a", text.toString()).endWith("b", "1");

      assertThat(json).doesNotContain("\n", "\r");
      assertThat(JsonText.quote(text.toString()).getBytes(UTF_8))
          .hasSizeLessThanOrEqualTo(mapper.writeValueAsBytes(text.toString()).length);
      assertThat(mapper.readTree(json.getBytes(UTF_8)).path("a").textValue())
          .isEqualTo(text.toString());
    }
  }

  @Test
  void onlyNestingIsTooDeepAndNotTheNumberOfBrackets() {
    assertThat(JsonText.isTooDeep("[" + "{},".repeat(500) + "[]]")).isFalse();
    assertThat(JsonText.isTooDeep(JsonText.quote("\"" + "[{".repeat(500)))).isFalse();
    assertThat(JsonText.isTooDeep("[{\"a\":".repeat(64) + "1" + "}]".repeat(64))).isFalse();
    assertThat(JsonText.isTooDeep("[{\"a\":".repeat(64) + "[]" + "}]".repeat(64))).isTrue();
  }

  @Test
  void everyCharacterIsCountedAsItIsQuoted() {
    for (int c = 0; c <= Character.MAX_VALUE; c++) {
      String text = "a" + (char) c;
      assertThat(JsonText.quotedLength(text)).isEqualTo(JsonText.utf8Length(JsonText.quote(text)));
    }
  }
}
