package dombridge.hub.internal.html;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dombridge.hub.Html;
import org.junit.jupiter.api.Test;

class TemplateCacheTest {
  @Test
  void aTemplateIsParsedOnceUntilOthersCrowdItOut() {
    Template first = Template.parse("<p>{}</p>");
    assertThat(Template.parse("<p>{}</p>")).isSameAs(first);
    String filler = "x".repeat(Template.MAX_CACHED_CHARS / 10);
    for (int i = 0; i < 11; i++) {
      Template.parse(filler + i);
    }
    assertThat(Template.parse("<p>{}</p>")).isNotSameAs(first);
  }

  @Test
  void aHugeTemplateIsNotKept() {
    String huge = "x".repeat(Template.MAX_CACHED_CHARS);
    assertThat(Template.parse(huge)).isNotSameAs(Template.parse(huge));
  }

  @Test
  void argumentsAreCheckedOnEveryUse() {
    String link = "<a href='{}{}'>";
    assertThat(Html.of(link, "/a", 1).markup()).isEqualTo("<a href='/a1'>");
    assertThatIllegalArgumentException().isThrownBy(() -> Html.of(link, "java", "script:x"));
    assertThatIllegalArgumentException().isThrownBy(() -> Html.of(link, "http", "&colon;x"));
    assertThatIllegalArgumentException().isThrownBy(() -> Html.of(link, "/a"));
  }
}
