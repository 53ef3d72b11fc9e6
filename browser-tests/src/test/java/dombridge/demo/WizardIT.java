package dombridge.demo;

import dombridge.browser.engines.Engine;
import dombridge.browser.engines.InEveryEngine;
import dombridge.browser.engines.Tab;
import dombridge.demo.desk.HelpDesk;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The help desk's wizard, with the keyboard alone and on a slow network. */
class WizardIT {
  private static final String FOCUS = "document.activeElement.id";
  private static final String STATE = "document.documentElement.dataset.dombridgeState";
  private static final String WATCH =
      """
      window.$ = selector => document.querySelector(selector);
      window.errors ??= [];
      window.asked ??= [];
      window.confirm = text => !asked.push(text);
      addEventListener('error', event => errors.push(event.message));
      addEventListener('dombridge:error', event => errors.push(event.detail.message));""";

  @RegisterExtension final Tab tab = new Tab();

  @InEveryEngine
  void aRestartInTheSecondStepLosesNothing(Engine engine) {
    HelpDesk.install(tab.hub());
    tab.hub().dom("enter").on("do", event -> event.page().signIn("agent", "/desk/tickets/new"));
    tab.open(engine, "<button rel='dombridge enter'>Enter</button>").click("button");
    tab.awaitLoaded("!!document.querySelector('[data-dombridge-state=open] #wizard')", true);
    tab.run(WATCH).run("$('#subject').focus()");
    tab.network().delayAnswers(Duration.ofMillis(400));

    tab.type("No toner").press("Tab", "ArrowDown", "Tab", "Enter").await(FOCUS, "description");
    tab.run("$('a.brand').focus()").press("Enter").run("$('#description').focus()");
    tab.expect("asked", List.of("Leave without creating the ticket?")).type("Half");

    tab.hub().close();
    tab.type(" typed").await(STATE, "reconnecting").type(", and more").press("Tab", "Enter");
    HelpDesk.install(tab.restartHub());

    tab.await(FOCUS, "step-title").expect("errors", List.of());
    tab.press("Tab", "Enter");
    tab.awaitLoaded(
        "['subject', 'priority', 'description'].map(id => document.getElementById(id).textContent)",
        List.of("No toner", "High", "Half typed, and more"));
    tab.run(WATCH).await("$('dombridge-notice')?.textContent", "Ticket #2001 is created.");
    tab.expect("asked.slice(1)", List.of());
  }
}
