package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.NodeProject;
import dombridge.browser.harness.Site;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class AdaptersIT {
  @RegisterExtension final Site site = new Site().configure(config -> config.openEvents("news"));

  @BeforeEach
  void serve() {
    site.hub().handle("double", Integer.class, (n, event) -> n * 2);
  }

  @Test
  void jqueryBindsAndTriggers() {
    site.serve("/lib.js", NodeProject.installed("jquery/dist/jquery.min.js"));
    Page page = site.open("<script src=/lib.js></script><script src=/jquery.js></script>");
    String script =
        """
        const log = [], hub = new $.fn.eventHub(undefined, location.origin);
        await new Promise(ready => hub.bind("eventHubReady", ready));
        hub.bind("news", (data, callback) => log.push(data))
            .bind("news", (event, data, callback) => callback(null, event.type + " " + data.n));
        const ask = (name, data) => new Promise(done => hub.trigger(name, data, (...args) => done(args)));
        return [await ask("news", { n: 1 }), await ask("double", 2), log,
            new $.fn.eventHub(location.origin).connection === hub.connection];""";
    assertThat(Scripts.run(page, script)).isEqualTo("[[null,'news 1'],[null,4],[{'n':1}],true]");
  }

  @Test
  void aRegisteredTypeMayBeFiredWithAJqueryObject() {
    site.serve("/lib.js", NodeProject.installed("jquery/dist/jquery.min.js"));
    Page page = site.open("<script src=/lib.js></script><p><b id=in></b></p><b id=out></b>");
    String script =
        """
        const log = [], bridge = EventHub.DOMBridge.registerBridgeEventType("dombridge:tracking");
        bridge.filter({ inSelector: "p" }).on("tracking", found => log.push(found.attr("id")));
        $("b").each(function () { EventHub.emit("dombridge:tracking", $(this), "tracking"); });
        return log;""";
    assertThat(Scripts.run(page, script)).isEqualTo("['in']");
  }

  @Test
  void pagesWrittenForEventHubNeedNoIoAndCanNameAnEvent() {
    site.serve("/jq.js", NodeProject.installed("jquery/dist/jquery.min.js"));
    site.serve("/yui.js", NodeProject.installed("yui/yui/yui-min.js"));
    String useIt =
        """
        const heard = new Promise(done => news[LISTEN](done));
        news[SEND]({ n: 1 });
        return [await heard, await new Promise(done => hub.addEvent("double")[SEND](2, (error, n) => done(n)))];""";

    assertThat(
            Scripts.run(
                site.open("<script src=/jq.js></script><script src=/jquery.js></script>"),
                "const hub = new $.fn.eventHub(io, location.origin), news = hub.addEvent('news');"
                    + "const LISTEN = 'bind', SEND = 'trigger';"
                    + useIt))
        .isEqualTo("[{'n':1},4]");
    assertThat(
            Scripts.run(
                site.open("<script src=/yui.js></script><script src=/yui3.js></script>"),
                "const Y = await new Promise(used => YUI({ bootstrap: false }).use('EventHub', used));"
                    + "const hub = new Y.EventHub(io, location.origin), news = hub.addEvent('news');"
                    + "const LISTEN = 'on', SEND = 'fire';"
                    + useIt))
        .isEqualTo("[{'n':1},4]");
  }

  @Test
  void aPagesOwnIoIsLeftAlone() {
    site.serve("/jq.js", NodeProject.installed("jquery/dist/jquery.min.js"));
    String adapter = "<script src=/jq.js></script><script src=/jquery.js></script>";

    assertThat(Scripts.run(site.open("<script>var io = 1</script>" + adapter), "return io"))
        .isEqualTo("1");
    assertThat(Scripts.run(site.open(adapter + "<script>const io = 2</script>"), "return io"))
        .isEqualTo("2");
  }

  @Test
  void yuiListensAndFires() {
    site.serve("/lib.js", NodeProject.installed("yui/yui/yui-min.js"));
    Page page = site.open("<script src=/lib.js></script><script src=/yui3.js></script>");
    String script =
        """
        const Y = await new Promise(used => YUI({ bootstrap: false }).use("EventHub", used));
        const hub = new Y.EventHub({}, location.origin);
        await new Promise(ready => hub.on("eventHubReady", ready));
        hub.on("news", (data, callback) => callback(null, "got " + data));
        const ask = (name, data) => new Promise(done => hub.fire(name, data, (...args) => done(args)));
        return [Y.version, await ask("news", 1), await ask("double", 2),
            new Y.EventHub(location.origin).connection === hub.connection];""";
    assertThat(Scripts.run(page, script)).isEqualTo("['3.18.1',[null,'got 1'],[null,4],true]");
  }
}
