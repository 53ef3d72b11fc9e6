package dombridge.browser.engines;

/** What every engine can be made to do. Keys and clicks are real input, not DOM events. */
interface Driver {
  void navigate(String url);

  /** Evaluates an expression whose value is a string. */
  String evaluate(String expression);

  void click(int x, int y, int count);

  /** A line feed is Enter. */
  void type(String text, int millisPerKey);

  /** Presses a key or a chord, named as in {@code KeyboardEvent.key}: "Tab", "Control+a". */
  void press(String chord);

  byte[] screenshot();
}
