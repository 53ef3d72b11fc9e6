package dombridge.browser.topics;

import dombridge.topics.internal.SubscriberChain;
import dombridge.topics.internal.TopicSubscription;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A publish whose subscribers the shell calls, so that no value or error passes through Java. */
public final class JsChain extends SubscriberChain<JsSubscriber> {
  private final JSObject invoke;

  JsChain(List<TopicSubscription<JsSubscriber>> entries, JSObject invoke) {
    super(entries);
    this.invoke = invoke;
  }

  @Override
  protected boolean call(JsSubscriber subscriber, int position) {
    return run(invoke, subscriber.function, subscriber.owner, position, this);
  }

  @JSBody(
      params = {"invoke", "fn", "owner", "position", "chain"},
      script = "return invoke(fn, owner, position, chain);")
  private static native boolean run(
      JSObject invoke, JSObject fn, @Nullable JSObject owner, int position, JsChain chain);
}
