package dombridge.browser.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.NodeProject;
import dombridge.browser.harness.Programs;
import dombridge.browser.harness.Resources;
import dombridge.browser.harness.Scratch;
import dombridge.browser.harness.Site;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Hubs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class NodeIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final Site site = new Site();

  private ChildProcess start(String fileName, String script) {
    return hubs.closeLater(NodeProject.start(fileName, script, site.hub().uri()));
  }

  private static List<String> outputOf(ChildProcess node) {
    assertThat(node.awaitExit()).as(() -> node.lines().toString()).isZero();
    return node.lines();
  }

  @Test
  void theTarballLoadsByRequireAndImportAndTheProcessEndsAfterClose() {
    site.hub().handle("greet", String.class, (name, event) -> "hello " + name);
    String script =
        """
        import { createRequire } from "node:module";
        import imported, { connect } from "dombridge";
        import script, { getClientHub } from "dombridge/bridge.js";
        const required = createRequire(import.meta.url)("dombridge");
        console.log(required === script, imported.connect === connect, "EventHub" in globalThis);
        for (const open of [connect, getClientHub, required.connect]) {
          const hub = open(process.env.HUB_URL);
          console.log(await hub.request("greet", "Node"));
          hub.close();
        }
        connect(process.env.HUB_URL).on("never", () => {}).close();
        console.error = error => console.log("reported", error);
        imported.on("a", () => { throw "this"; }).on("a", console.log).emit("a", "and went on");""";
    assertThat(outputOf(start("loading.mjs", script)))
        .containsExactly(
            "true true false",
            "hello Node",
            "hello Node",
            "hello Node",
            "reported this",
            "and went on");
  }

  @Test
  void withoutAWebSocketItSaysWhatToDoAndTheOptionServes() {
    site.hub().handle("greet", String.class, (name, event) -> "hello " + name);
    Path bare = Scratch.folder("bare");
    NodeProject.write(bare.resolve("bridge.js"), Resources.text("/dombridge/client/bridge.js"));
    String script =
        """
        const { connect } = require("./bridge.js");
        try { connect(process.env.HUB_URL); } catch (error) { console.log(error.message); }
        const hub = connect(process.env.HUB_URL, { WebSocket: require("../%s/node_modules/ws") });
        hub.request("greet", "ws").then(console.log).finally(() => hub.close());"""
            .formatted(NodeProject.folder().getFileName());
    Path file = NodeProject.write(bare.resolve("main.js"), script);
    assertThat(outputOf(hubs.closeLater(NodeProject.start(file, site.hub().uri()))))
        .containsExactly(
            "No WebSocket here: npm install ws, or pass the WebSocket option", "hello ws");
  }

  @Test
  void aNodeModuleAJavaModuleAndAPageAnswerEachOther() {
    site.configure(config -> config.publicEvents("page:ask"));
    var java = hubs.module(site.hub());
    java.handle("java:ask", String.class, (from, event) -> "java to " + from).ready().join();
    ChildProcess node =
        start(
            "module.cjs",
            """
            const { HUB_URL, DOMBRIDGE_SECRET } = process.env;
            const hub = require("dombridge").getClientHub(HUB_URL + "?token=" + DOMBRIDGE_SECRET);
            hub.on("node:ask", hub.makeListener(from => "node to " + from), { type: "unicast" });
            hub.on("node:go", async () => {
              console.log(await hub.request("java:ask", "node"));
              console.log(await hub.request("page:ask", "node"));
              hub.close();
            }, { cb: () => console.log("ready") });""");
    node.awaitLine("ready");
    String script =
        """
        const hub = EventHub.connect();
        await listen(hub, "page:ask", hub.makeListener(from => "page to " + from));
        return [await hub.request("node:ask", "page"), await hub.request("java:ask", "page")];""";
    assertThat(Scripts.run(site.open(""), script)).isEqualTo("['node to page','java to page']");
    assertThat(java.request("node:ask", "java", String.class).join()).isEqualTo("node to java");
    assertThat(java.request("page:ask", "java", String.class).join()).isEqualTo("page to java");
    java.emit("node:go");
    assertThat(outputOf(node)).containsExactly("ready", "java to node", "page to node");
  }

  @Test
  void aModuleOutlivesAHubRestartAndClaimsItsNameAgain() {
    ChildProcess node =
        start(
            "restart.mjs",
            """
            import { connect } from "dombridge";
            const hub = connect(process.env.HUB_URL, { token: process.env.DOMBRIDGE_SECRET });
            hub.on("job", hub.makeListener(() => "done"), { type: "unicast", cb: () => console.log("ready") });
            hub.on("eventClient:gap", async () => console.log("answer:", await hub.request("job")));""");
    node.awaitLine("ready");
    site.restartHub();
    assertThat(node.awaitLine("answer:")).isEqualTo("answer: done");
  }

  @Test
  void theSourceMapsLeadToTheShellAndToTheJava() {
    String script =
        """
        const { readFileSync } = require("fs"), { SourceMap } = require("module");
        for (const name of ["bridge.js", "bridge.mjs"]) {
          const read = file => readFileSync(require.resolve("dombridge/" + file), "utf8");
          const lines = read(name).split("\\n"), map = JSON.parse(read(name + ".map"));
          for (const text of ["is loaded already", "previousSibling"]) {
            const line = lines.findIndex(each => each.includes(text));
            const found = new SourceMap(map).findEntry(line, lines[line].indexOf(text));
            const source = map.sourcesContent[map.sources.indexOf(found.originalSource)];
            console.log(found.originalSource, source.split("\\n")[found.originalLine].includes(text.slice(1)));
          }
        }""";
    assertThat(String.join("\n", outputOf(start("maps.cjs", script))) + "\n")
        .matches("(main\\.js true\ndombridge/browser/[\\w/]+\\.java true\n){2}");
  }

  @Test
  void strictTypeScriptAcceptsTheSamplesAndRefusesTheirMistakes() throws IOException {
    Path project = NodeProject.folder();
    List<String> command = new ArrayList<>(List.of(Programs.find("node").toString()));
    command.add(project.resolve("node_modules/typescript/bin/tsc").toString());
    command.addAll(
        List.of("--strict", "--noEmit", "--skipDefaultLibCheck", "--module", "nodenext"));
    command.addAll(List.of("--target", "es2022", "--typeRoots", project.toString() + "/none"));
    try (Stream<Path> samples = Files.list(Path.of("src/test/resources/dombridge/browser/types"))) {
      for (Path sample : samples.toList()) {
        command.add(Files.copy(sample, project.resolve(sample.getFileName())).toString());
      }
    }
    assertThat(outputOf(hubs.closeLater(new ChildProcess(command, Map.of())))).isEmpty();
  }

  @Test
  void aListenerAddedWhileAPreservedEventIsOnItsWayHearsItOnce() {
    String script =
        """
        import { connect } from "dombridge";
        const hub = connect(process.env.HUB_URL, { token: process.env.DOMBRIDGE_SECRET });
        hub.preserveLast("price").preserveLast("rate").emit("rate", 0);
        await new Promise(cb => hub.on("price", () => {}, { cb }));
        hub.emit("price", { eur: 1 });
        hub.on("*", data => console.log(JSON.stringify(data)));
        hub.on("end", () => hub.close()).emit("end", 2);""";
    assertThat(outputOf(start("preserved.mjs", script))).containsExactly("{\"eur\":1}", "0", "2");
  }
}
