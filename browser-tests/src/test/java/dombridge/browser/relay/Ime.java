package dombridge.browser.relay;

import com.google.gson.JsonParser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;

/** Types through Chromium's input method interface, as for Japanese. */
public final class Ime {
  private final CDPSession session;

  public Ime(Page page) {
    session = page.context().newCDPSession(page);
  }

  /** Starts a composition, or replaces the text of the one under way. */
  public void compose(String text) {
    int end = text.length();
    send(
        "Input.imeSetComposition",
        "{text:'%s',selectionStart:%d,selectionEnd:%d}".formatted(text, end, end));
  }

  public void confirmWithEnter(String candidate) {
    send("Input.dispatchKeyEvent", "{type:rawKeyDown,key:Enter,windowsVirtualKeyCode:229}");
    send("Input.insertText", "{text:'" + candidate + "'}");
    send("Input.dispatchKeyEvent", "{type:keyUp,key:Enter,windowsVirtualKeyCode:13}");
    session.detach();
  }

  private void send(String method, String parameters) {
    session.send(method, JsonParser.parseString(parameters).getAsJsonObject());
  }
}
