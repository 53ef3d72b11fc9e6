package dombridge.hub.internal.view.check;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dombridge.hub.HubException;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupExcerptTest {
  /** Each holds what stands for its %s. */
  private static final List<String> CONTAINERS =
      List.of(
          "<div>%s</div>",
          "<DIV class='a > b'>%s</DIV>",
          "<div inert>%s</div>",
          "<section data-dombridge-ignore>%s</section>",
          "<div data-dombridge-keep>%s</div>",
          "<p>%s</p>",
          "<p inert>%s</p>",
          "<p>Intro<h2>T</h2>%s",
          "<span inert><div>%s</div></span>",
          "<p data-dombridge-keep><div></div>%s</p>",
          "<b>%s</b>",
          "<a href='/x'>%s</a>",
          "<ul><li>%s</li><li>%s</li></ul>",
          "<ul><li inert>%s<li>%s</ul>",
          "<table><tr><td>%s</td></tr><tr inert><td>%s</td></tr></table>",
          "<table>%s</table>",
          "<fieldset disabled><legend>%s</legend>%s</fieldset>",
          "<form>%s%s</form>",
          "<form id=f><input type=hidden name=h value=1>%s</form>",
          "<form rel='dombridge a' data-id='1'>%s</form>",
          "<template>%s</template>",
          "<noscript>%s</noscript>",
          "<textarea>%s</textarea>",
          "<script>%s</script>",
          "<!-- %s -->",
          "<svg><path d='M0'/></svg>%s",
          "<my-widget>%s</my-widget>",
          "<div title=\"%s\"></div>");

  private static final List<String> LEAVES =
      List.of(
          "<button rel='dombridge a' data-id='1'></button>",
          "<button rel='dombridge a' data-id='1'></button>",
          "<button rel='dombridge a' data-id=2 type=button></button>",
          "<button rel='dombridge a' data-id='&#50;'></button>",
          "<button rel='dombridge a' data-id='1' disabled></button>",
          "<button rel='dombridge a' data-id='2' form='f'></button>",
          "<button rel='dombridge a' value='1'></button>",
          "<a rel='dombridge a' id='one'>1 < 2</a>",
          "<input type=hidden name=h value=2>",
          "<input type=hidden name=h value=2 form=f>",
          "<input name=t>",
          "<br/>",
          "<div inert/>",
          "</div>",
          " 1 ");

  private static final List<String> EVENTS =
      List.of(
          "{'data':{'id':'1'}}",
          "{'data':{'id':'2'}}",
          "{'data':{'id':'1'},'form':{'h':'1'}}",
          "{'data':{'id':'1'},'form':{'h':'2','t':'x'}}",
          "{'data':{'id':'2'},'form':{'h':['1','2']}}",
          "{'value':'1'}",
          "{'id':'one'}",
          "{}");

  @Test
  void itKeepsTheElementWithItsAncestors() {
    String markup =
        "<!doctype html><title>a</title><table id=t><tr><td>1</td></tr>"
            + "<tr><td>2</td><td><a data-id='2'><b>x</b></a></td></tr><tr><td>3</td></tr></table>";
    assertThat(MarkupExcerpt.of(markup, "", List.of("2")))
        .isEqualTo("<!doctype html><table id=t><tr><td><a data-id='2'><b>x</b></a>");
  }

  @Test
  void itKeepsTheWholeOfTheElementsForm() {
    String form = "<form><input name=a><p><button id=go></button></p><input name=b></form>";
    assertThat(MarkupExcerpt.of("<form></form><div>" + form + "<p></p></div>", "", List.of("go")))
        .isEqualTo("<div>" + form + "</div>");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<b><i></b></i><a id=go></a>",
        "<a id=go>",
        "<p>Intro<h2>T</h2><x-card inert><div><a id=go></a></div></x-card>",
        "<p data-dombridge-keep><div></div><a id=go></a></p>",
        "<!-- a --!><div inert><!-- b --><a id=go></a></div>",
        "<textarea><a id=go></a></textarea>",
        "<base href='/x/'><a id=go></a>",
        "<form id=f><button id=go></button></form><input FORM=f>",
        "<form id=f><button id=go></button></form><input form = f>",
        "<svg><![CDATA[ > <a id=go></a> ]]></svg>",
        "<a title='<a id=go></a>",
        "<a id=gone></a>"
      })
  void itGivesUpWhereAParserIsNeeded(String markup) {
    assertThat(MarkupExcerpt.of(markup, "", List.of("go"))).isNull();
  }

  @Test
  void itGivesUpOnRowsThatAreNeverClosedButNotOnAnIconsTransform() {
    assertThat(MarkupExcerpt.of("<tr><td>".repeat(200) + "<a id=go></a>", "", List.of("go")))
        .isNull();
    assertThat(MarkupExcerpt.of("<svg transform='a'></svg><a id=go></a>", "", List.of("go")))
        .isEqualTo("<a id=go></a>");
  }

  @Test
  void aSenderCannotChooseWordsThatCutASelectShort() {
    String markup =
        "<select rel='dombridge a'><option value=user></option><option value=admin disabled></option></select>";

    assertThat(MarkupExcerpt.of(markup, "", List.of("admin"))).isEqualTo(markup);
    assertThat(
            passes(
                () ->
                    Checks.check(
                        markup, "change", data("{'value':'','data':{'dombridgeX':'admin'}}"))))
        .isFalse();
  }

  @Test
  void aSenderCanHaveTheMarkupSearchedForEightWordsAtMost() {
    ObjectNode event = data("{}");
    for (int i = 0; i < 20; i++) {
      event.withObjectProperty("data").put("key" + i, "word" + i);
    }

    assertThat(SenderSearch.wordsOfSender(new SentEvent("do", "a", event)))
        .hasSize(8)
        .endsWith("a");
  }

  @Test
  void anEventFaresTheSameAsAgainstTheWholeDocument() {
    var random = new Random(1);
    int passedByExcerpt = 0;
    for (int i = 0; i < Integer.getInteger("documents", 4000); i++) {
      String markup = "<!doctype html>" + markup(random, 3) + markup(random, 3);
      for (String event : EVENTS) {
        String excerpt =
            MarkupExcerpt.of(
                markup, "", SenderSearch.wordsOfSender(new SentEvent("do", "a", data(event))));
        if (excerpt != null
            && passes(
                () -> SenderSearch.inWhole(excerpt, "", new SentEvent("do", "a", data(event))))) {
          passedByExcerpt++;
          assertThat(
                  passes(
                      () ->
                          SenderSearch.inWhole(markup, "", new SentEvent("do", "a", data(event)))))
              .as("%s in %s, cut to %s", event, markup, excerpt)
              .isTrue();
        }
      }
    }
    assertThat(passedByExcerpt).isGreaterThan(500);
  }

  private static ObjectNode data(String event) {
    return (ObjectNode) RawClient.json(event);
  }

  private static boolean passes(Supplier<?> check) {
    try {
      return check.get() != null;
    } catch (HubException refused) {
      return false;
    }
  }

  private static String markup(Random random, int depth) {
    if (depth == 0 || random.nextInt(4) == 0) {
      return LEAVES.get(random.nextInt(LEAVES.size()));
    }
    Supplier<String> content =
        () -> markup(random, depth - 1) + (random.nextBoolean() ? "" : markup(random, depth - 1));
    return CONTAINERS
        .get(random.nextInt(CONTAINERS.size()))
        .formatted(content.get(), content.get());
  }
}
