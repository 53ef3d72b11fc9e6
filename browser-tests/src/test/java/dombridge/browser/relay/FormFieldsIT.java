package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.FilePayload;
import dombridge.hub.FormFile;
import dombridge.hub.Html;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FormFieldsIT {
  @RegisterExtension final Stage stage = new Stage();

  private Page open(String fields) {
    stage.on("do", "f");
    return stage.open("<form rel='dombridge f'>" + fields + "<button id=send>send</button></form>");
  }

  private JsonNode submit(Page page, String button) {
    page.click(button);
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    List<JsonNode> forms = stage.sent("form");
    return forms.get(forms.size() - 1);
  }

  @Test
  void boxesThatShareANameAreAListForNoneOneOrMany() {
    Page page =
        open(
            "<input type=checkbox name=tag value=a id=a><input type=checkbox name=tag value=b id=b>");
    assertThat(submit(page, "#send")).isEqualTo(json("{'tag':[]}"));
    page.click("#a");
    assertThat(submit(page, "#send")).isEqualTo(json("{'tag':['a']}"));
    page.click("#b");
    assertThat(submit(page, "#send")).isEqualTo(json("{'tag':['a','b']}"));
  }

  @Test
  void theFieldsAreThoseTheBrowserWouldSubmit() {
    Page page =
        open(
            """
            <select name=none multiple><option>a</select><select name=one multiple><option selected>a</select>
            <input name=twice value=1><input name=twice disabled><input name=off value=1 disabled>
            <input type=radio name=r value=1><input type=radio name=r value=2 checked>
            <input type=radio name=unchosen><input type=radio name=unchosen>
            <input type=checkbox name=lone checked><input type=checkbox name=unticked>
            <fieldset name=lone disabled><input name=inside></fieldset>
            <input value=nameless><input name=blank><input type=file name=nofile>""");
    assertThat(submit(page, "#send"))
        .isEqualTo(json("{'none':[],'one':['a'],'twice':['1'],'r':'2','lone':'on','blank':''}"));
  }

  @Test
  void theFieldsKeepThePagesOrderAndABlankItsPlace() {
    Page page =
        open("<input name=z><input name=2><input name=q><input name=1><input name=q value=2>");
    assertThat(submit(page, "#send").toString().replace('"', '\''))
        .isEqualTo("{'z':'','2':'','q':['','2'],'1':''}");
  }

  @Test
  void onlyThePressedButtonCounts() {
    Page page =
        open("<input><button name=go value=a></button><button name=go value=b id=b></button>");
    assertThat(submit(page, "#b")).isEqualTo(json("{'go':'b'}"));
    page.press("input", "Enter");
    assertThat(stage.sent("form")).containsExactly(json("{'go':'b'}"), json("{'go':'a'}"));
  }

  @Test
  void noFieldNameIsSpecial() {
    List<String> names =
        List.of(
            ("id action elements name value type method href checked submit form data children"
                    + " length target dataset constructor __proto__ toJSON")
                .split(" "));
    stage.on("do", "f");
    Page page =
        stage.open(
            Html.of(
                    "<form id=f data-a=1 rel='dombridge f'>{}<button>send</button></form>",
                    names.stream().map(name -> Html.of("<input name='{}' value=x>", name)))
                .markup());
    JsonNode form = submit(page, "button");
    assertThat(form.fieldNames()).toIterable().containsExactlyElementsOf(names);
    assertThat(form).containsOnly(json("'x'"));
    JsonNode data = stage.sent().get(0).data();
    assertThat(data.fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("type", "url", "selector", "id", "data", "form");
    assertThat(data.get("id")).isEqualTo(json("'f'"));
    assertThat(data.get("data")).isEqualTo(json("{'a':'1'}"));
  }

  @Test
  void filesArriveWholeAndAheadOfLaterActions() {
    stage.on("do", "next");
    Page page =
        open(
            """
            <input type=file name=one id=one><input type=file name=many id=many multiple>
            <i rel='dombridge next'></i>""");
    page.setInputFiles("#one", new FilePayload("é.bin", "image/png", new byte[] {0, -1, -2}));
    page.setInputFiles("#many", new FilePayload("empty", "text/plain", new byte[0]));
    page.evaluate("send.click(), document.querySelector('i').click()");
    assertThat(stage.names()).containsExactly("do:f", "do:next");
    assertThat(stage.sent("form").get(0))
        .isEqualTo(
            json(
                """
                {'one':{'name':'é.bin','type':'image/png','size':3,'base64':'AP/+'},
                 'many':[{'name':'empty','type':'text/plain','size':0,'base64':''}]}"""));
  }

  // The smaller is too large only once it is in base64.
  @ParameterizedTest
  @ValueSource(ints = {400_000, 600_000})
  void aFilePastTheLimitIsTooLargeAndTheFormStays(int size) {
    Page page = open("<input name=note><input type=file name=f>");
    page.fill("[name=note]", "kept");
    page.setInputFiles("[name=f]", new FilePayload("big", "text/plain", new byte[size]));
    page.click("#send");
    assertThat(page.locator("form")).hasAttribute("data-dombridge-error", "TOO_LARGE");
    assertThat(page.locator("[name=f]")).hasValue(Pattern.compile("big$"));

    page.setInputFiles("[name=f]", new FilePayload[0]);
    submit(page, "#send");
    assertThat(stage.sent("form")).containsExactly(json("{'note':'kept'}"));
    assertThat(page.getAttribute("form", "data-dombridge-error")).isNull();
  }

  @Test
  void whatTheBrowserSendsBindsToARecord() {
    record Trip(
        LocalDate day,
        LocalDateTime at,
        Integer seats,
        boolean meal,
        List<String> tag,
        FormFile f) {}
    var bound = new CompletableFuture<Trip>();
    stage.on("do", "f", event -> bound.complete(event.form(Trip.class)));
    Page page =
        open(
            """
            <input type=date name=day><input type=datetime-local name=at><input type=number name=seats>
            <input type=checkbox name=meal><input type=checkbox name=tag value=a checked>
            <input type=file name=f>""");
    page.fill("[name=at]", "2030-01-02T03:04");
    page.setInputFiles("[name=f]", new FilePayload("a", "text/plain", new byte[] {'h', 'i'}));
    page.click("#send");
    stage.await(bound::isDone);
    var file = new FormFile("a", "text/plain", "aGk=");
    assertThat(bound.join())
        .isEqualTo(
            new Trip(null, LocalDateTime.of(2030, 1, 2, 3, 4), null, false, List.of("a"), file));
  }

  @Test
  void aFileThatFitsGoesWithEachOfASubmitsRequests() {
    stage.on("do", "a b");
    Page page = stage.open("<form rel='dombridge a b'><input type=file name=f><button>go</button>");
    page.setInputFiles("input", new FilePayload("a.bin", "text/plain", new byte[300_000]));
    page.click("button");

    assertThat(stage.awaitSent(2))
        .allMatch(sent -> sent.data().at("/form/f/base64").asText().length() == 400_000);
  }
}
