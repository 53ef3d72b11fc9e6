package dombridge.browser.topics;

import dombridge.topics.core.Entry;
import dombridge.topics.core.Peers;
import dombridge.topics.core.Registry;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSObject;

/** What topics.js calls. It has checked the arguments. */
public final class TopicsExports {
  private final Registry<JsSubscriber> registry = new Registry<>();
  private final Peers<JsSubscriber> peers = new Peers<>(registry);

  private TopicsExports() {}

  public static TopicsExports topicsCreate() {
    return new TopicsExports();
  }

  public static void topicsSubscribe(
      TopicsExports topics, String namespace, String message, JSObject function) {
    topics.registry.add(new Entry<>(namespace, message, new JsSubscriber(function, null)));
  }

  public static void topicsUnsubscribe(
      TopicsExports topics, String namespace, String message, JSObject function) {
    topics.registry.remove(namespace, message, subscriber -> subscriber.function == function);
  }

  public static void topicsRemote(TopicsExports topics, String namespace, JSObject request) {
    topics.registry.addRemote(new Entry<>(namespace, "**", new JsSubscriber(request, null)));
  }

  public static void topicsPublish(
      TopicsExports topics, String namespace, String message, JSObject invoke) {
    new JsChain(topics.registry.select(namespace, message, true), invoke).propagate();
  }

  public static int topicsPropagate(JsChain chain) {
    return chain.propagate();
  }

  public static void topicsStop(JsChain chain) {
    chain.stop();
  }

  /** Returns null, or why the definition is refused. */
  public static @Nullable String topicsPeer(
      TopicsExports topics, String namespace, String[] mixins, JSObject build) {
    List<String> names = new ArrayList<>();
    for (String mixin : mixins) {
      names.add(mixin);
    }
    return topics.peers.define(new JsPeer(namespace, names, build));
  }

  public static void topicsAnswer(JsPeer peer, String message, JSObject function, JSObject owner) {
    peer.answer(message, new JsSubscriber(function, owner));
  }
}
