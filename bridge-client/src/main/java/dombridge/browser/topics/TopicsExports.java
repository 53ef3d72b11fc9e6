package dombridge.browser.topics;

import dombridge.topics.internal.PeerRegistry;
import dombridge.topics.internal.TopicRegistry;
import dombridge.topics.internal.TopicSubscription;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;

/** What topics.js calls. It has checked the arguments. */
public final class TopicsExports {
  private final TopicRegistry<JsSubscriber> registry = new TopicRegistry<>();
  private final PeerRegistry<JsSubscriber> peers = new PeerRegistry<>(registry);

  private TopicsExports() {}

  @JSExport
  public static TopicsExports create() {
    return new TopicsExports();
  }

  @JSExport
  public static void subscribe(
      TopicsExports topics, String namespace, String message, JSObject function) {
    topics.registry.add(
        new TopicSubscription<>(namespace, message, new JsSubscriber(function, null)));
  }

  @JSExport
  public static void unsubscribe(
      TopicsExports topics, String namespace, String message, JSObject function) {
    topics.registry.remove(namespace, message, subscriber -> subscriber.function == function);
  }

  @JSExport
  public static void remote(TopicsExports topics, String namespace, JSObject request) {
    topics.registry.addRemote(
        new TopicSubscription<>(namespace, "**", new JsSubscriber(request, null)));
  }

  @JSExport
  public static void publish(
      TopicsExports topics, String namespace, String message, JSObject invoke) {
    new JsChain(topics.registry.select(namespace, message, true), invoke).propagate();
  }

  @JSExport
  public static int propagate(JsChain chain) {
    return chain.propagate();
  }

  @JSExport
  public static void stop(JsChain chain) {
    chain.stop();
  }

  /** Returns null, or why the definition is refused. */
  @JSExport
  public static @Nullable String peer(
      TopicsExports topics, String namespace, JSArray<JSString> mixins, JSObject build) {
    List<String> names = new ArrayList<>();
    for (int i = 0; i < mixins.getLength(); i++) {
      names.add(mixins.get(i).stringValue());
    }
    return topics.peers.define(new JsPeer(namespace, names, build));
  }

  @JSExport
  public static void answer(JsPeer peer, String message, JSObject function, JSObject owner) {
    peer.answer(message, new JsSubscriber(function, owner));
  }
}
