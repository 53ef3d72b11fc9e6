package dombridge.browser.relay;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dombridge.browser.relay.Stage.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.HubException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class FieldErrorsIT {
  private static final String FIELDS =
      """
      <p><label>Name <input name=name></label> <small data-dombridge-message=name></small>
      <p><label>City <input name=address.city></label> <small data-dombridge-message=address.city></small>
      <p><label>Password <input name=password type=password></label> <small data-dombridge-message=password></small>
      <p><label>Age <input name=age></label>
      <p><button>Save</button>""";

  @RegisterExtension final Stage stage = new Stage();

  /** Refuses each field that has fewer than two characters. */
  private static void validate(DomEvent event) {
    JsonNode form = event.data(JsonNode.class).path("form");
    Map<String, String> bad = new LinkedHashMap<>();
    for (String name : List.of("age", "password", "address.city", "name")) {
      if (form.path(name).asText().length() < 2) {
        bad.put(name, "<" + name + "> is too short");
      }
    }
    if (!bad.isEmpty()) {
      throw new HubException("BAD_DATA", "Check the form", Map.of("fields", bad));
    }
  }

  private Page open() {
    return stage.open("<form rel='dombridge f' data-dombridge-debounce=0>" + FIELDS + "</form>");
  }

  private static void assertMessages(Page page, String... names) {
    String[] texts =
        Stream.of(names).map(name -> "<" + name + "> is too short").toArray(String[]::new);
    assertThat(page.locator("small:not(:empty)")).hasText(texts);
  }

  @Test
  void aSubmitShowsAllMessagesWhichOutlastAMorphUntilTheNextSuccess() {
    stage.on("do", "f", FieldErrorsIT::validate);
    Page page = open();
    page.fill("[name=name]", "Ann");
    page.click("button");
    assertMessages(page, "address.city", "password");
    assertThat(page.locator("[name='address.city']")).isFocused();
    assertThat(page.locator("[name=age]")).hasJSProperty("validationMessage", "<age> is too short");
    assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
    page.screenshot(new Page.ScreenshotOptions().setPath(Path.of("target/field-errors.png")));

    stage.patch(to -> to.html("form", Html.raw("<h1>New</h1>" + FIELDS)));
    assertMessages(page, "address.city", "password");
    assertThat(page.locator("[aria-invalid=true]")).hasCount(3);

    for (Locator field : page.locator("input").all()) {
      field.fill("ok");
    }
    page.click("button");
    assertThat(page.locator("small:not(:empty),[aria-invalid],:invalid")).hasCount(0);
  }

  @Test
  void aBubbleDoesNotKeepTheFormFromBeingSubmittedAgain() {
    stage.on("do", "f", FieldErrorsIT::validate);
    Page page = open();
    for (int i = 0; i < 2; i++) {
      page.click("button");
      assertThat(page.locator("input:invalid")).hasCount(1);
    }
    assertThat(stage.names()).hasSize(2);
  }

  @Test
  void anInputShowsOnlyTheMessagesOfTouchedFieldsAndNeverAPasswords() {
    stage.on("input", "f", FieldErrorsIT::validate);
    Page page = open();
    page.fill("[name=password]", "long enough");
    page.fill("[name=name]", "A");
    assertMessages(page, "name");
    assertThat(page.locator("[aria-invalid]")).hasCount(1);
    page.keyboard().type("nn");
    assertThat(page.locator("small:not(:empty),[aria-invalid]")).hasCount(0);
    assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
    assertThat(stage.sent("field")).startsWith(json("'password'"), json("'name'"));
  }

  @Test
  void whatASubmitShowedStaysWhileAnotherFieldIsCorrected() {
    stage.on("do", "f", FieldErrorsIT::validate);
    stage.on("input", "f", FieldErrorsIT::validate);
    Page page = open();
    page.click("button");
    assertMessages(page, "name", "address.city", "password");
    page.keyboard().type("Ann");
    assertMessages(page, "address.city", "password");
    page.fill("[name=password]", "long enough");
    assertMessages(page, "address.city");
    stage.patch(to -> to.reset("form"));
    assertThat(page.locator("small:not(:empty),[aria-invalid]")).hasCount(0);
  }

  @Test
  void afterASuccessfulSubmitTheFieldsAreUntouchedAgain() {
    stage.on("input", "f", FieldErrorsIT::validate);
    stage.on("do", "f", event -> event.page().value("input", ""));
    Page page = open();
    page.fill("[name='address.city']", "Oslo");
    page.click("button");
    assertThat(page.locator("[aria-busy]")).hasCount(0);
    page.fill("[name=name]", "A");
    assertMessages(page, "name");
  }

  @Test
  void aLateFailureDoesNotTakeTheFocusFromSomeoneWhoIsTyping() {
    var server = new SlowListener(stage).on("do", "f", FieldErrorsIT::validate);
    Page page = open();
    page.click("button");
    page.locator("[name=age]").pressSequentially("4");
    server.answerNext();
    assertMessages(page, "name", "address.city", "password");
    page.keyboard().type("2");
    assertThat(page.inputValue("[name=age]")).isEqualTo("42");
  }

  @Test
  void aMessageForNoFieldIsANoticeAndOneFieldAloneIsEnough() {
    stage.on(
        "do",
        "f",
        event -> {
          throw new HubException("BAD_DATA", "Taken", Map.of("field", event.elementId()));
        });
    Page page =
        stage.open(
            """
            <form id=a rel='dombridge f'><input name=a><i data-dombridge-message=a></i></form>
            <form id=none rel='dombridge f'><input></form>""");
    page.press("#a input", "Enter");
    assertThat(page.locator("i")).hasText("Taken");
    assertThat(page.getByRole(AriaRole.ALERT)).hasCount(0);
    page.press("#none input", "Enter");
    assertThat(page.getByRole(AriaRole.ALERT)).hasText("Taken");
  }
}
