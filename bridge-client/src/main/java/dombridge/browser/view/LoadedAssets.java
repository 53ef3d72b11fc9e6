package dombridge.browser.view;

import dombridge.browser.dom.Strings;
import dombridge.browser.dom.Url;
import dombridge.browser.morph.AttributeList;
import dombridge.browser.morph.VNode;
import java.util.ArrayList;
import java.util.List;
import org.teavm.jso.JSBody;

/**
 * All of a document that only a page load puts into effect: scripts, style sheets, its base and its
 * policies. Two documents can take each other's place only if these are the same.
 */
final class LoadedAssets {
  private final List<String> found = new ArrayList<>();
  private final String bridgeUrl;
  private String base;

  private LoadedAssets(String base, String bridgeUrl) {
    this.base = base;
    this.bridgeUrl = bridgeUrl;
  }

  /** Lists those of a document as it was served from a URL. */
  static String ofPage(VNode root, Url url) {
    return new LoadedAssets(url.getHref(), "").list(root);
  }

  /** Lists those of this page's drawing, which lacks the hub's path in the URL of bridge.js. */
  static String ofDrawing(VNode root, String bridgeUrl) {
    return new LoadedAssets(Url.current().getHref(), bridgeUrl).list(root);
  }

  private String list(VNode root) {
    collect(root);
    return Strings.join(found);
  }

  private void collect(VNode parent) {
    for (VNode node : parent.children) {
      if (AssetVersions.isAsset(node, parent)
          || node.is("BASE")
          || (node.is("SCRIPT") && parent.is("HEAD"))
          || (node.is("META") && node.attributes.has("http-equiv"))) {
        add(node);
      } else if (!node.is("NOSCRIPT")) {
        collect(node);
      }
    }
  }

  private void add(VNode element) {
    AttributeList attributes = element.markupAttributes;
    found.add(element.name);
    for (int i = 0; i < attributes.size(); i++) {
      String name = attributes.name(i);
      String value = attributes.value(i);
      if (name.equals("src") || name.equals("href")) {
        value = !bridgeUrl.isEmpty() && isBridge(value) ? bridgeUrl : resolve(value, base);
        base = element.is("BASE") ? value : base;
      }
      // Each response has its own nonce.
      found.add(Strings.pair(name, withoutNonces(name.equals("nonce") ? "" : value)));
    }
    for (VNode text : element.children) {
      found.add(text.text);
    }
  }

  @JSBody(params = "url", script = "return /\\/bridge\\.m?js(\\?|$)/.test(url);")
  private static native boolean isBridge(String url);

  @JSBody(params = "policy", script = "return policy.replace(/'nonce-[^']*'/g, '');")
  private static native String withoutNonces(String policy);

  @JSBody(
      params = {"url", "base"},
      script = "try { return new URL(url, base).href; } catch (bad) { return url; }")
  private static native String resolve(String url, String base);
}
