package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import dombridge.hub.Admission;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What a JavaScript listener is given, and what becomes of what it passes back. */
class ListenerArgumentsIT {
  private static final String CONNECT =
      "const page = EventHub.connect(), module = EventHub.connect({ token: SECRET });";

  @RegisterExtension final Site site = new Site();

  @Test
  void allThatComesWithAnErrorReachesTheCaller() {
    String script =
        """
        const answers = [
          [{ reason: "taken" }],
          ["no", { left: 2 }],
          [{ code: "FULL", message: "m", data: { a: 1 }, b: 2 }, { c: 3 }],
          [{ code: 409 }],
          [["name", "age"]],
          ["no", 0],
          [Object.assign(new Error("m"), { request: "private" })],
        ];
        await listen(module, "ask", (n, callback) => callback(...answers[n]));
        return Promise.all(answers.map((_, n) =>
          page.request("ask", n).catch(error => [error.message.replaceAll('"', ""), error.data])));""";

    assertThat(Scripts.run(site.open(""), CONNECT + script))
        .isEqualTo(
            "[['{reason:taken}',{'reason':'taken'}],['no',{'left':2}],['m',{'c':3,'b':2,'a':1}],"
                + "['{code:409}',{'code':409}],['name,age',['name','age']],['no',0],['m',null]]");
  }

  @Test
  void aTrustedListenerLearnsTheSenderWhateverTheDataIs() {
    site.configure(config -> config.authenticate(handshake -> Admission.as("ada")));
    String script =
        """
        await listen(module, "logout", (data, callback, about) =>
          callback(null, [Object.keys(data), data["eventHub:session"] == about.session]));
        await listen(module, "who", module.makeListener((data, about) =>
          [data, about.user, about.trusted, about.session.length > 10]));
        return [await new Promise(done => page.emit("logout", (error, result) => done(result))),
                await page.request("who", 7), await page.request("who", null)];""";

    assertThat(Scripts.run(site.open(""), CONNECT + script))
        .isEqualTo("[[['eventHub:session'],true],[7,'ada',false,true],[null,'ada',false,true]]");
  }

  @Test
  void aContextBecomesThisAndAnOptionThatDoesNothingIsPointedOut() {
    String script =
        """
        const log = [];
        console.warn = text => log.push(text.split(" ").slice(0, 2).join(" "));
        class View { name = "view"; }
        function tell() { log.push(this.name ?? this.event); }
        EventHub.on("a", tell, { name: "plain" }).once("a", tell, new View()).emit("a").off("a", tell).emit("a");
        EventHub.on("b", tell, { type: "unicast" }).emit("b");
        EventHub.connect({ name: "late" });
        module.on("c", tell, new View());
        await listen(module, "c", (data, callback) => callback(null, 1, 2));
        await page.request("c");
        return log;""";

    assertThat(Scripts.run(site.open(""), CONNECT + script))
        .isEqualTo("['plain','view','This emitter','b','This hub','view','A callback']");
  }
}
