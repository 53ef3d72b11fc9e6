package dombridge.hub.internal.view.check;

import static dombridge.hub.internal.view.check.Checks.ADDRESS;
import static dombridge.hub.support.RawClient.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.HubException;
import dombridge.hub.internal.view.check.DrawnEventCheck.Accepted;
import dombridge.hub.internal.view.check.DrawnEventCheck.Request;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A form is taken as the user saw it, as long as only its own edits or its upload lie between. */
class EarlierFormsTest {
  private static final String FILE = ",'f':{'name':'a','size':1,'upload':1}";

  private long now;
  private final DrawnEventCheck check = new DrawnEventCheck(() -> now);
  private String markup = row(7, 1);

  private static String row(int id, int revision) {
    return "<form rel='dombridge a'><input type=hidden name=id value=%d><input type=hidden name=rev value=%d><input type=file name=f><button></button></form>"
        .formatted(id, revision);
  }

  private Accepted send(String kind, String fields, boolean isPreflight) {
    return check.check(
        markup, ADDRESS, new Request(kind, "a", json("{'form':{" + fields + "}}"), isPreflight));
  }

  private void handle(String kind, String fields, String redrawn) {
    check.redrawn(send(kind, fields, false), markup, redrawn);
    markup = redrawn;
  }

  private void assertTaken(String fields) {
    assertThat(send("do", fields, false).data().get("form")).isEqualTo(json("{" + fields + "}"));
  }

  private void assertRefused(String fields) {
    assertThatThrownBy(() -> send("do", fields, false)).isInstanceOf(HubException.class);
  }

  private static String fields(int id, int revision) {
    return "'id':'%d','rev':'%d'".formatted(id, revision);
  }

  @Test
  void eachDrawingOfARunOfEditsCountsUntilItExpires() {
    handle("input", fields(7, 1), row(7, 2));
    now += 1000;
    handle("change", fields(7, 1), row(7, 3));

    for (int revision = 1; revision <= 3; revision++) {
      assertTaken(fields(7, revision));
    }
    assertRefused(fields(7, 0));
    now = EarlierForms.EDIT_MILLIS;
    assertRefused(fields(7, 1));
    assertTaken(fields(7, 2));
    now += 1000;
    assertThat(check.weight()).isZero();
  }

  @Test
  void theValuesOfTwoDrawingsDoNotMix() {
    handle("input", fields(7, 1), row(8, 2));
    assertRefused(fields(7, 2));
    assertRefused(fields(8, 1));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<button disabled>", "<button inert>"})
  void aFormThatItsEditHasDisabledIsRefused(String button) {
    handle("input", fields(7, 1), row(7, 2).replace("<button>", button));
    assertRefused(fields(7, 1));
  }

  @Test
  void aFormThatItsEditHasRemovedIsRefusedThoughAnotherRowIsLeft() {
    markup = row(7, 1) + row(8, 1);
    handle("input", fields(8, 1), row(7, 2) + row(8, 2));
    assertTaken(fields(8, 1));
    assertRefused(fields(7, 1));

    handle("input", fields(8, 2), row(7, 3));
    assertRefused(fields(8, 2));
    assertRefused(fields(8, 1));
  }

  @Test
  void aRowThatMovesUpIsNotTakenForTheRemovedOne() {
    markup = row(7, 1) + row(8, 2);
    send("do", fields(7, 1) + FILE, true);
    handle("input", fields(7, 1), row(8, 1));

    assertRefused(fields(7, 1));
    assertRefused(fields(7, 1) + FILE);
  }

  @Test
  void aButtonThatItsFormsEditHasDisabledIsRefused() {
    String form =
        "<form rel='dombridge a'><input name=sum><button name=act value=approve %s></button>"
            + "<button name=act value=ask></button></form>";
    markup = form.formatted("");
    handle("input", "'sum':'5000'", form.formatted("disabled"));

    assertRefused("'sum':'5000','act':'approve'");
    assertTaken("'sum':'5000','act':'ask'");
  }

  @Test
  void whatAnythingElseHasWithdrawnStaysRefused() {
    handle("do", fields(7, 1), row(7, 2));
    assertRefused(fields(7, 1));

    handle("input", fields(7, 2), row(7, 3));
    markup += "<p>A tick that leaves the form alone";
    assertTaken(fields(7, 2));
    markup = row(7, 4);
    assertRefused(fields(7, 2));
    assertRefused(fields(7, 3));
  }

  @Test
  void leavingTheAddressForgetsThem() {
    handle("input", fields(7, 1), row(7, 2));
    check.left("id=0");
    assertRefused(fields(7, 1));
  }

  @Test
  void theEditOfAMarkedFieldCountsAsItsForms() {
    String form =
        "<form rel='dombridge a'><input rel='dombridge b' name=q><select name=s><option>%s</select></form>";
    Accepted typed =
        check.check(
            form.formatted("old"),
            ADDRESS,
            new Request("input", "b", json("{'value':'x'}"), false));
    markup = form.formatted("new");
    check.redrawn(typed, form.formatted("old"), markup);

    assertTaken("'q':'x','s':'old'");
  }

  @Test
  void whatIsKeptIsBounded() {
    for (int revision = 1; revision < 200; revision++) {
      handle("input", fields(7, revision), row(7, revision + 1));
      send(
          "do", fields(7, revision + 1) + FILE.replace("'upload':1", "'upload':" + revision), true);
    }
    assertThat(check.weight()).isBetween(1L, 2L * EarlierForms.MAX_BYTES);
    assertTaken(fields(7, 195));
    assertRefused(fields(7, 1));
  }

  @Test
  void anUploadIsJudgedByTheDrawingAtItsSubmitOnce() {
    send("do", fields(7, 1) + FILE, true);
    markup = row(7, 2);
    for (int poll = 0; poll < 3; poll++) {
      now += EarlierForms.UPLOAD_MILLIS - 1;
      send("do", fields(7, 1) + FILE, true);
    }

    assertRefused(fields(7, 1));
    assertTaken(fields(7, 1) + FILE);
    assertRefused(fields(7, 1) + FILE);
  }

  @Test
  void anUploadCannotChooseAnewFromWhatWasOfferedAtItsStart() {
    String form =
        "<form rel='dombridge a'><select name=role><option>user%s</select><input type=file name=f></form>";
    markup = form.formatted("<option>admin");
    send("do", "'role':'user'" + FILE, true);
    markup = form.formatted("");

    assertRefused("'role':'admin'" + FILE);
    assertTaken("'role':'user'" + FILE);
  }

  @Test
  void anUploadCannotKeepItsDrawingForEver() {
    send("do", fields(7, 1) + FILE, true);
    markup = row(7, 2);
    while (now < EarlierForms.LONGEST_UPLOAD_MILLIS) {
      now += EarlierForms.UPLOAD_MILLIS - 1;
      send("do", fields(7, 1) + FILE, true);
    }

    assertRefused(fields(7, 1) + FILE);
  }

  @Test
  void anUploadsFormMustStillBeThere() {
    markup = row(7, 1) + row(8, 1);
    send("do", fields(7, 1) + FILE, true);
    markup = row(8, 2);

    assertThatThrownBy(() -> send("do", fields(7, 1) + FILE, false))
        .hasMessageContaining("during its upload");
  }
}
