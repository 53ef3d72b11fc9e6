package dombridge.browser.engines;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Keyboard;
import com.microsoft.playwright.Mouse;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dombridge.browser.harness.Programs;
import java.util.Map;

/** Drives Chromium, or a stock Firefox over WebDriver BiDi. */
final class PlaywrightDriver implements Driver {
  private final Page page;

  PlaywrightDriver(Browser browser) {
    page = browser.newPage();
  }

  static Driver startFirefox() {
    Playwright playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    Runtime.getRuntime().addShutdownHook(new Thread(playwright::close));
    return new PlaywrightDriver(
        playwright
            .firefox()
            .launch(
                new BrowserType.LaunchOptions()
                    .setChannel("moz-firefox")
                    .setExecutablePath(Programs.find("firefox-esr", "firefox"))
                    // Tests use loopback addresses, and the browser should call nobody else.
                    .setFirefoxUserPrefs(Map.of("network.dns.disabled", true))));
  }

  @Override
  public void navigate(String url) {
    page.navigate(url);
  }

  @Override
  public String evaluate(String expression) {
    return (String) page.evaluate(expression);
  }

  @Override
  public void click(int x, int y, int count) {
    page.mouse().click(x, y, new Mouse.ClickOptions().setClickCount(count));
  }

  @Override
  public void type(String text, int millisPerKey) {
    page.keyboard().type(text, new Keyboard.TypeOptions().setDelay(millisPerKey));
  }

  @Override
  public void press(String chord) {
    page.keyboard().press(chord);
  }

  @Override
  public byte[] screenshot() {
    return page.screenshot();
  }
}
