package dombridge.hub.internal.view.check;

import static dombridge.hub.internal.view.check.Checks.check;
import static dombridge.hub.support.RawClient.json;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each control is judged in its own place, and gives what was drawn unless a user could enter it.
 */
class FormFieldsCheckTest {
  private static String form(String controls) {
    return "<form rel='dombridge a'>" + controls + "</form>";
  }

  private static JsonNode submit(String markup, String fields) {
    return check(markup, "do", "{'form':{" + fields + "}}").get("form");
  }

  private static String repeat(int count, String template) {
    return IntStream.range(0, count).mapToObj(template::formatted).collect(joining());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <input type=hidden name=sku value=pen><input type=hidden name=price value=1><input type=hidden name=sku value=tv><input type=hidden name=price value=900> | 'sku':['pen','tv'],'price':['900','1']
          <select name=role><option>user</select><select name=role><option>user<option>admin</select> | 'role':['admin','user']
          <input type=hidden name=tag value=a><input name=tag> | 'tag':['x','y','z']
          <input type=hidden name=tag value=a><input name=tag> | 'tag':['x','y']
          <input type=hidden name=tag value=a><input name=tag> | 'tag':['a','y','z']
          <input name=t> | 't':['x','y']
          <input name=t> | 't':{'name':'f','size':1,'upload':1}
          <input type=file name=f> | 'f':'text'
          <input type=file name=f> | 'f':[{'name':'a'},{'name':'b'}]
          <template><input name=role></template> | 'role':'admin'
          <template><x-icon></x-icon></template> | 'role':'admin'
          <template shadowrootmode=open><input name=role></template> | 'role':'admin'
          <noscript><input name=role></noscript> | 'role':'admin'
          <select name=s><option>a<template><option>b</template></select> | 's':'b'
          <select name=s><option>a<option>b</select> | 's':['a','b']
          <input type=radio name=r value=a><input name=r><input type=radio name=r value=b> | 'r':['a','x','b']
          <input type=radio name=r value=a checked><input type=radio name=r value=b inert> | 'r':'b'
          <button name=save></button><button name=wipe></button> | 'save':'','wipe':''
          <input type=image name=go> | 'go.x':'one'
          <input name=t dirname=d> | 't':'','d':'up'
          <input readonly name=owner value=ada> | 'owner':'eve'
          <input readonly type=color name=c value=#00ff00> | 'c':'#ff0000'
          <sl-icon name=tag></sl-icon><input type=checkbox name=tag value=red> | 'tag':'admin'
          <sl-icon name=ticket></sl-icon><input type=hidden name=Ticket value=7> | 'ticket':'99','Ticket':'7'
          <x-icon></x-icon><input type=hidden name=lines[a1].price value=1> | 'lines[a1].price':'1','lines[z].price':'1'
          <x-icon></x-icon><select name=state-2><option>open</select> | 'state-1':'open'
          <fieldset disabled><legend></legend><legend><button></button></legend></fieldset> |
          """)
  void whatNoUserCouldSendIsRefused(String controls, String fields) {
    assertThatThrownBy(() -> submit(form(controls), fields == null ? "" : fields))
        .hasMessageStartingWith("The view has drawn");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <input readonly name=o value=ada><select name=s><option>a<option selected>b</select> | | 'o':'ada','s':'b'
          <input type=radio name=r value=a><input type=radio name=r value=b checked> | | 'r':'b'
          <select name=s><option selected disabled>Choose<option>a</select> | |
          <p inert><input type=checkbox name=k> | 'k':'on' |
          <p inert><input type=checkbox name=k checked><input name=t value=a> | 't':'b' | 'k':'on','t':'a'
          <button type=button name=b value=1></button> | 'b':'1' |
          <input type=checkbox name=k value=a><input inert name=k value=a><input type=radio name=k value=b> | 'k':['a','b'] | 'k':['a','b']
          <input inert name=k value=a><input name=k> | 'k':['earlier','b'] | 'k':['a','b']
          <input type=submit name=save> | 'save':'Senden' | 'save':'Submit'
          <input type=image name=go><input type=image> | 'go.x':'3','go.y':'4' | 'go.x':'3','go.y':'4'
          <input name=t dirname=d><input type=hidden name=_charset_> | 't':'','d':'rtl','_charset_':'UTF-8' | 't':'','d':'rtl','_charset_':'UTF-8'
          <template><input type=hidden name=h value=1></template><noscript><input type=hidden name=j value=1></noscript> | |
          <input readonly type=datetime-local name=d value=2030-01-02T03:04:05.123456> | 'd':'' | 'd':'2030-01-02T03:04:05.123456'
          <input readonly name=t value='a&#10;b'><input readonly type=email name=e value='a@b '> | 't':'ab','e':'a@b' | 't':'a\\nb','e':'a@b '
          <input readonly type=color name=c value=#FF0000> | 'c':'#ff0000' | 'c':'#FF0000'
          <input type=checkbox name=k value=a><input type=checkbox name=k value=b> | 'k':['b','a'] | 'k':['a','b']
          <input type=checkbox name=k value=a><input type=hidden name=k value=a><input type=checkbox name=k value=b> | 'k':['a','b'] | 'k':['a','b']
          <input name=q><input name=q> | 'q':['x'] | 'q':['x']
          <input type=file name=f> | 'f':'' |
          <sl-icon name=lock></sl-icon><input type=checkbox name=lock disabled> | 'lock':'on' |
          <sl-icon name=tag></sl-icon><input type=checkbox name=tag value=red> | 'tag':'red' | 'tag':'red'
          <x-pick></x-pick><input type=hidden name=order[customer][id] value=1> | 'order[customer][id]':'1','order[note]':'x' | 'order[customer][id]':'1','order[note]':'x'
          <input name='r[0]'><input name='r[1]'> | 'r[1]':'b','r[0]':'a' | 'r[0]':'a','r[1]':'b'
          <input type=hidden name='rows[0].id' value=1><x-note></x-note> | 'rows[0].id':'1','rows[0].note':'n' | 'rows[0].id':'1','rows[0].note':'n'
          <input name='rows[0].t'><x-rows></x-rows> | 'rows[0].t':'a','rows[1].t':'b' | 'rows[0].t':'a','rows[1].t':'b'
          """)
  void theListenerGets(String controls, String fields, String built) {
    assertThat(submit(form(controls), fields == null ? "" : fields))
        .hasToString(json("{" + (built == null ? "" : built) + "}").toString());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ticketId",
        "ticket_id",
        "TICKETID",
        "t\u0131cketid",
        "ticket-id[]",
        "ticket-id[0]",
        "ticketId.x",
        "line-items[0][price]",
        "lineItems[0].note",
        "line-items[9].price",
        "line-items[x].Price",
        "line-items",
        "isAdmin"
      })
  void aWidgetAddsNoFieldThatBindsAsADrawnOneDoes(String name) {
    String markup =
        form(
            "<input type=hidden name=ticket-id value=7><input type=hidden name='line-items[0].price' value=900>"
                + "<input type=checkbox name=is_admin disabled><x-icon></x-icon>");
    String drawn = "'ticket-id':'7','line-items[0].price':'900'";
    String sent = drawn + ",'" + name + "':'99'";

    assertThatThrownBy(() -> submit(markup, sent)).hasMessageContaining("under another name");
    assertThat(check(markup, "input", "{'form':{" + sent + "}}").get("form"))
        .isEqualTo(json("{" + drawn + "}"));
  }

  @Test
  void aReadOnlyFieldThatNamesARecordIsNeverGuessed() {
    String one = form("<input readonly name=id value=1>");
    String two = form("<input readonly name=id value=2>");

    assertThat(submit(one + two, "'id':'2'")).isEqualTo(json("{'id':'2'}"));
    assertThatThrownBy(() -> submit(one + two, "")).hasMessageContaining("several elements");
    assertThatThrownBy(() -> submit(one, "'id':'2'")).hasMessageContaining("\"id\"");
    assertThatThrownBy(() -> check(one, "do", "{'navigation':0,'form':{}}"))
        .hasMessageContaining("\"id\"");
  }

  @Test
  void aMarkedButtonSendsItsOwnValueInItsForm() {
    String markup =
        "<form><button rel='dombridge b' name=row value=2></button>"
            + "<button rel='dombridge a' name=row value=1></button></form>";
    String event = "{'name':'row','value':'1','navigation':0,'form':{%s}}";

    assertThat(check(markup, "do", event.formatted("")).get("form")).isEqualTo(json("{'row':'1'}"));
    assertThatThrownBy(() -> check(markup, "do", event.formatted("'row':'2'")))
        .hasMessageContaining("another value for this button");
  }

  @Test
  void theEditOfAWithdrawnRecordIsNotTakenForTheFormOfANewOne() {
    String event = "{'field':'t','navigation':0,'hidden':['id'],'form':{'id':'7','t':'x'}}";

    assertThatThrownBy(() -> check(form("<input name=t>"), "change", event))
        .hasMessageContaining("no form with those fields");
  }

  @Test
  void aHiddenFieldThatAScriptAddedIsLeftOut() {
    assertThat(check(form(""), "do", "{'form':{'token':'x'},'added':['token']}"))
        .isEqualTo(json("{'form':{}}"));
  }

  // At these sizes, a check whose work is the product of two of them takes minutes.
  @Test
  void theCheckIsLinear() {
    int size = 40_000;
    String select = form("<select name=s multiple>" + repeat(size, "<option>%d") + "</select>");
    var event = (ObjectNode) json("{'form':{}}");
    var chosen = event.withObjectProperty("form").putArray("s");
    IntStream.range(0, size).forEach(n -> chosen.add(String.valueOf(size - 1 - n)));
    assertThat(check(select, "do", event).at("/form/s").size()).isEqualTo(size);

    chosen.removeAll();
    IntStream.range(0, 100_000).forEach(n -> chosen.add("0"));
    String rows =
        repeat(size / 10, form("<x-pick name=s></x-pick><input type=hidden name=s value=r%d>"));
    String boxes = form(repeat(size / 10, "<input type=checkbox name=s value=0><input name=s>"));
    String buttons =
        "<form>" + repeat(size / 10, "<button rel='dombridge a'></button><input name=t%d>");
    for (String markup : new String[] {select, rows, boxes, buttons}) {
      assertThatThrownBy(() -> check(markup, "do", event))
          .hasMessageStartingWith("The view has drawn");
    }
  }
}
