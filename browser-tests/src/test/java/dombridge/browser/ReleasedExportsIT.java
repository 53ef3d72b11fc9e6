package dombridge.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.NodeProject;
import dombridge.browser.harness.Resources;
import dombridge.browser.harness.Site;
import dombridge.hub.support.ChildProcess;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/**
 * Nothing that was released to JavaScript may go. At a release, copy target/exports.txt over
 * released-exports.txt.
 */
class ReleasedExportsIT {
  /** Lists an object's members, inherited ones included, each with its type. */
  private static final String MEMBERS =
      """
      const members = (title, object) => {
        const lines = [];
        for (let each = object; each && each != Object.prototype; each = Object.getPrototypeOf(each)) {
          for (const name of Object.getOwnPropertyNames(each)) lines.push(`${title}.${name}: ${typeof object[name]}`);
        }
        return lines;
      };
      """;

  private static final String IN_PAGE =
      """
      const connection = EventHub.connect();
      const Y = await new Promise(used => YUI({ bootstrap: false }).use("EventHub", used));
      return Object.entries({
        window: { EventHub, Hub },
        "bridge.mjs": await import("/bridge.mjs"),
        EventHub,
        Hub,
        emitter: new EventHub.constructor(),
        DOMBridge: EventHub.DOMBridge,
        "DOMBridge.events": EventHub.DOMBridge.events,
        filter: EventHub.DOMBridge.filter(),
        connection,
        "addEvent()": connection.addEvent("x"),
        "$.fn.eventHub": new $.fn.eventHub(),
        "Y.EventHub": new Y.EventHub(),
      }).flatMap(each => members(...each));""";

  private static final String IN_NODE =
      """
      import { createRequire } from "node:module";
      console.log([
        members("import(dombridge)", await import("dombridge")),
        members("import(dombridge/bridge.js)", await import("dombridge/bridge.js")),
        members("require(dombridge)", createRequire(import.meta.url)("dombridge")),
      ].flat().join("\\n"));""";

  @RegisterExtension final Site site = new Site();

  @Test
  void everyReleasedExportIsStillThere() throws IOException {
    Set<String> exports = new TreeSet<>();
    exports.addAll(inPage());
    exports.addAll(inNode());
    exports.addAll(packagedFiles());
    exports.addAll(declaredTypes());
    Files.write(Path.of("target/exports.txt"), exports);

    assertThat(exports)
        .containsAll(Resources.text("/dombridge/browser/released-exports.txt").lines().toList());
  }

  private List<String> inPage() {
    site.serve("/a.js", NodeProject.installed("jquery/dist/jquery.min.js"));
    site.serve("/b.js", NodeProject.installed("yui/yui/yui-min.js"));
    Page page =
        site.open(
            """
            <script src=/a.js></script><script src=/jquery.js></script>
            <script src=/b.js></script><script src=/yui3.js></script>""");
    var lines = (List<?>) page.evaluate("async () => {" + MEMBERS + IN_PAGE + "}");
    return lines.stream().map(Object::toString).toList();
  }

  private List<String> inNode() {
    try (ChildProcess node =
        NodeProject.start("exports.mjs", MEMBERS + IN_NODE, site.hub().uri())) {
      assertThat(node.awaitExit()).as(() -> node.lines().toString()).isZero();
      return node.lines();
    }
  }

  private static List<String> packagedFiles() throws IOException {
    try (Stream<Path> files = Files.list(NodeProject.folder().resolve("node_modules/dombridge"))) {
      return files.map(file -> "npm file " + file.getFileName()).toList();
    }
  }

  private static List<String> declaredTypes() {
    return Pattern.compile("(?m)^export (?:interface|type) (\\w+)")
        .matcher(NodeProject.installed("dombridge/bridge.d.ts"))
        .results()
        .map(found -> "TypeScript type " + found.group(1))
        .toList();
  }
}
