package dombridge.browser.view;

import dombridge.browser.dom.Markup;
import dombridge.browser.dom.Url;
import dombridge.browser.morph.VNode;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;

/** A view's document, as a fetch has brought it. */
final class FirstPaint {
  final String token;

  /** Without the token's tag, as the view drew it. */
  final String markup;

  /** See {@link LoadedAssets}. */
  final String assets;

  private FirstPaint(String token, String markup, Url url) {
    this.token = token;
    this.markup = markup;
    assets = LoadedAssets.ofPage(VNode.read(Markup.parseDocument(markup)), url);
  }

  /** Returns null if the document has no token, as when a filter has rewritten it. */
  static @Nullable FirstPaint read(String document, Url url) {
    JSArray<JSString> parts = split(document);
    return parts == null
        ? null
        : new FirstPaint(parts.get(0).stringValue(), parts.get(1).stringValue(), url);
  }

  @JSBody(
      params = "text",
      script =
          "var tag = /<meta name=\"dombridge-view\" content=\"([^\"]+)\">/.exec(text);"
              + "return tag && [tag[1], text.replace(tag[0], '')];")
  private static native @Nullable JSArray<JSString> split(String text);
}
