package dombridge.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dombridge.browser.harness.NodeProject;
import dombridge.browser.harness.Site;
import dombridge.events.EventEmitter;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Manual;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Runs the samples of docs/browser.md. */
class BrowserManualIT {
  private static final Manual MANUAL = Manual.page("docs/browser.md");
  private static final Pattern PRINTS = Pattern.compile("// > (.*)");

  record User(String name) {}

  @RegisterExtension final Site site = new Site();

  @Test
  void thePageSamplesPrintWhatTheySay() {
    site.hub().handle("user:add", User.class, (user, event) -> "Added " + user.name());
    site.serve("/manual.html", MANUAL.samples("html").get(0));
    Page page = site.newPage();
    List<String> printed = new ArrayList<>();
    page.onConsoleMessage(
        message -> {
          if (message.type().equals("log")) {
            printed.add(message.text());
          }
        });
    for (String sample : MANUAL.samples("js")) {
      List<String> promised = PRINTS.matcher(sample).results().map(line -> line.group(1)).toList();
      page.navigate(site.url("/manual.html"));
      page.evaluate("async () => {" + sample + "}");
      page.waitForCondition(() -> printed.size() >= promised.size());
      assertThat(printed).as(sample).isNotEmpty().isEqualTo(promised);
      printed.clear();
    }
  }

  @Test
  void theNodeModuleServesUntilItIsReplaced() {
    String sample = MANUAL.samples("mjs").get(0);
    try (ChildProcess module = NodeProject.start("manual.mjs", sample, site.hub().uri())) {
      module.awaitLine("Serving");
      assertThat(site.hub().request("user:add", new User("Ann"), String.class).join())
          .isEqualTo("Added Ann");
      site.hub().handle("user:add", User.class, (user, event) -> "newer");
      assertThat(module.awaitExit()).isZero();
    }
  }

  @Test
  void theJavaSampleHearsItsEvent() {
    MANUAL.assertJavaSamplesAreIn(getClass());
    List<String> heard = new ArrayList<>();
    var emitter = new EventEmitter<String>();
    try (var listening = emitter.on("cart:*", (name, item) -> heard.add(name + " " + item))) {
      emitter.emit("cart:add", "tea");
    }
    assertThat(heard).containsExactly("cart:add tea");
  }
}
