package dombridge.browser.engines;

import dombridge.hub.support.CapturedLog;
import org.junit.jupiter.api.extension.RegisterExtension;

class DevelopmentModeInEnginesIT {
  private static final String PANEL =
      "$('dombridge-development')?.shadowRoot.querySelector('section')";

  @RegisterExtension final Tab tab = new Tab().configure(config -> config.development(true));
  @RegisterExtension final CapturedLog log = new CapturedLog();

  @InEveryEngine
  void anExceptionIsShownAndTheKeyboardDismissesIt(Engine engine) {
    tab.hub().dom("save").on("do", event -> Integer.parseInt("many"));

    tab.open(engine, "<button rel='dombridge save'>Save</button>").click("button");

    tab.await(PANEL + "?.textContent.includes('NumberFormatException')", true)
        .expect(PANEL + ".offsetHeight > 50", true)
        .run(PANEL + ".querySelector('button').focus()")
        .press("Enter")
        .await("$$('dombridge-development').length", 0);
  }
}
