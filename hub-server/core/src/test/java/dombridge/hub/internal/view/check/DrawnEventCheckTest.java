package dombridge.hub.internal.view.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.HubException;
import dombridge.hub.support.RawClient;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DrawnEventCheckTest {
  private static final String FORM =
      """
      <form id=f rel='dombridge a'>
        <input name=title><input name=id type=hidden value=7><input name=role disabled>
        <input name=owner readonly value=ada>
        <select name=state><option>Open<option value=c>Closed<option disabled>Gone</select>
        <input type=checkbox name=tags value=x><input type=checkbox name=tags value=y>
        <button name=act value=save></button><button name=act value=wipe disabled></button>
        <button name=act value=later aria-disabled=true></button>
      </form><textarea form=f name=note></textarea><input name=outside>""";

  private static JsonNode check(String markup, String data) {
    return Checks.check(markup, "do", data);
  }

  private static void assertRefused(String markup, String data, String reason) {
    HubException refusal = catchThrowableOfType(HubException.class, () -> check(markup, data));
    assertThat(refusal).as(data).hasMessageContaining(reason);
    assertThat(refusal.code()).isEqualTo("FORBIDDEN");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <a rel='x DOMBridge a'> | {}
          <svg><g data-dombridge='a'/></svg> | {}
          <button rel='dombridge a' value=1></button><button rel='dombridge a' value=2> | {'value':'2'}
          <p rel='dombridge a' data-row-id='a&amp;b'> | {'data':{'rowId':'a&b'}}
          <input rel='dombridge a' value=old> | {'value':'anything'}
          <input rel='dombridge a' type=password> | {}
          <input rel='dombridge a' type=checkbox> | {'value':'on','checked':true}
          <select rel='dombridge a' multiple><option> x  y <option>z</select> | {'value':['x y','z']}
          <select rel='dombridge a' multiple><option>z</select> | {'value':[]}
          <select rel='dombridge a'></select> | {'value':''}
          <date-picker rel='dombridge a'> | {'value':'2030-01-01'}
          <div data-dombridge-keep><input type=hidden rel='dombridge a'> | {'value':'widget'}
          <fieldset disabled><legend><button rel='dombridge a'> | {}
          <select rel='dombridge a'><option>&nbsp;&nbsp;x</select> | {'value':'\\u00a0\\u00a0x'}
          <input rel='dombridge a' readonly type=datetime-local value=2030-01-01T10:00:00> | {'value':'2030-01-01T10:00'}
          <table><tr><form rel='dombridge a'><td><input name=n></td></form></table> | {'form':{'n':'x'}}
          """)
  void whatABrowserCouldSendPasses(String markup, String data) {
    assertThat(check(markup, data)).isEqualTo(RawClient.json(data));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <button rel='dombridge b'> | {} | no element of this type
          <button rel='a'> | {} | no element of this type
          <!-- <button rel='dombridge a'> --> | {} | no element of this type
          <textarea><button rel='dombridge a'></textarea> | {} | no element of this type
          <p title="<b rel='dombridge a'>">&lt;b rel='dombridge a'> | {} | no element of this type
          <template><button rel='dombridge a'></template> | {} | disabled
          <button rel='dombridge a' disabled> | {} | disabled
          <a rel='dombridge a' aria-disabled=true> | {} | disabled
          <fieldset disabled><button rel='dombridge a'> | {} | disabled
          <button disabled><span rel='dombridge a'> | {} | disabled
          <fieldset disabled><button><span rel='dombridge a'> | {} | disabled
          <select rel='dombridge a'><option>x<option>y</select> | {'value':['x','y']} | that value
          <a rel='dombridge a' id=x></a><a rel='dombridge a' id=y></a> | {} | several elements
          <div inert><button rel='dombridge a'> | {} | disabled
          <button rel='dombridge a' value=1> | {'value':'2'} | that value
          <button rel='dombridge a' value=1> | {} | that value
          <button rel='dombridge a' value=1> | {'value':[]} | that value
          <button rel='dombridge a' value=1> | {'value':['1','2']} | that value
          <p rel='dombridge a'> | {'value':'2'} | that value
          <input rel='dombridge a' type=checkbox value=1> | {'value':'2'} | that value
          <select rel='dombridge a'><option>x<optgroup disabled><option>y | {'value':'y'} | that value
          <p rel='dombridge a' data-id=1> | {'data':{'id':'2'}} | data-*
          <p rel='dombridge a' data-id=1> | {} | data-*
          <p rel='dombridge a' data-id=1> | {'data':{'id':'1','admin':'1'}} | data-*
          <p rel='dombridge a' data-x=1 data-y=1><p rel='dombridge a' data-x=2 data-y=2> | {'data':{'x':'1','y':'2'}} | data-*
          <p rel='dombridge a' id=mine> | {'id':'yours'} | id and name
          <button rel='dombridge a' value=1></button><button rel='dombridge a' value=2 disabled> | {'value':'2'} | disabled
          <form rel='dombridge a'><button disabled> | {'form':{}} | submit buttons
          <p rel='dombridge a'> | [] | not an object
          """)
  void anythingElseIsRefusedWithItsReason(String markup, String data, String reason) {
    assertRefused(markup, data, reason);
  }

  @Test
  void aFormKeepsWhatWasTypedAndLosesWhatWasNotDrawn() {
    String honest =
        "'title':'any','id':'7','owner':'ada','state':'c','tags':['x','y'],'act':'save','note':'n'";
    assertThat(check(FORM, "{'form':{" + honest + ",'role':'admin','outside':'','extra':''}}"))
        .isEqualTo(RawClient.json("{'id':'f','form':{" + honest + "}}"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'id':'8'",
        "'owner':'eve'",
        "'state':'Gone'",
        "'tags':['x','z']",
        "'act':'wipe'",
        "'act':'later'",
        "'act':['save','save']",
        "'state':[['c']]",
        "'state':['c','c']",
        "'tags':['x','x']",
        "'id':[]"
      })
  void aFormsChoicesAndHiddenValuesMustBeDrawn(String field) {
    assertRefused(
        FORM,
        "{'form':{" + (field.startsWith("'id'") ? "" : "'id':'7',") + field + "}}",
        "another value for the field");
  }

  @Test
  void ofSeveralFormsTheOneWithThoseHiddenValuesCounts() {
    String forms =
        "<form rel='dombridge a'><input type=hidden name=id value=%s></form>"
            .repeat(2)
            .formatted(1, 2);
    assertThat(check(forms, "{'form':{'id':'2'}}").at("/form/id").asText()).isEqualTo("2");
    assertRefused(forms, "{'form':{'id':'3'}}", "\"id\"");
    assertRefused(FORM, "{'form':{},'field':'role'}", "the one that changed");
  }

  @Test
  void aFormWithAnIdIsNeverTakenForOneWithout() {
    String create = "<form rel='dombridge a'><input name=t></form>";
    String edit =
        "<form rel='dombridge a'><input name=t><input type=hidden name=id value=7></form>";
    for (String markup : List.of(create + edit, edit + create)) {
      for (String data : List.of("{'form':{'t':'x'}}", "{'form':{'t':'x','id':'7'}}")) {
        for (String kind : List.of("do", "input")) {
          assertThat(Checks.check(markup, kind, data)).isEqualTo(RawClient.json(data));
        }
      }
    }
    assertRefused(edit, "{'form':{'t':'x'}}", "\"id\"");
  }

  @Test
  void aSubmitNeverLosesTextButAnEditMayRaceTheRemovalOfAField() {
    String form = "<form rel='dombridge a'><input name=line1></form>";
    String data = "{'form':{'line1':'one','line2':'two'}}";
    assertRefused(form, data, "without one of those fields");
    assertThat(Checks.check(form, "input", data))
        .isEqualTo(RawClient.json("{'form':{'line1':'one'}}"));
  }

  @Test
  void aWidgetMayAddFieldsButNotOverrideDrawnOnes() {
    String form = FORM.replace("<input name=title>", "<div data-dombridge-keep></div>");
    assertThat(check(form, "{'form':{'id':'7','color':'red','role':'admin'}}"))
        .isEqualTo(
            RawClient.json(
                "{'id':'f','form':{'id':'7','color':'red','owner':'ada','state':'Open'}}"));
  }

  @Test
  void anOlderPagesLinkToAFragmentOutlastsAChangeOfTheQuery() {
    String link = "<a rel='dombridge a' href='#x'></a>";
    assertThat(check(link, "{'href':'http://h/t?id=0#x'}").path("href").asText())
        .isEqualTo("http://h/t?id=1#x");
    assertRefused(link, "{'href':'http://h/other#x'}", "no link");
  }

  @Test
  void anAddressHasThePagesOriginOnlyIfTheHubAllowsThat() {
    String markup = "<a rel='dombridge a'></a>";
    assertThat(check(markup, "{'url':'https://app/x'}").path("url").asText())
        .isEqualTo("https://app/t?id=1");
    assertThat(check(markup, "{'url':'https://app.evil/x'}").path("url").asText())
        .isEqualTo("http://h/t?id=1");
  }

  @Test
  void aListenerSeesTheDrawnLinkAndNoFormOutsideOne() {
    String links =
        "<a rel='dombridge a' href='/1'></a><a rel='dombridge a' href=\"/caf\u00e9 b?q=o'n\"></a>";
    assertRefused(links, "{'url':'http://h/','href':'http://h/3'}", "no link");
    JsonNode checked =
        check(
            links, "{'url':'http://h/','href':'http://x/caf%C3%A9%20b?q=o%27n','form':{'a':'1'}}");
    assertThat(checked.path("href").asText()).startsWith("http://h/caf");
    assertThat(checked.has("form")).isFalse();
  }
}
