package dombridge.browser.topics;

import dombridge.topics.internal.PeerDefinition;
import java.util.List;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** A peer whose factory the shell runs. */
public final class JsPeer extends PeerDefinition<JsSubscriber> {
  private final JSObject build;

  JsPeer(String namespace, List<String> mixins, JSObject build) {
    super(namespace, mixins);
    this.build = build;
  }

  @Override
  protected boolean runFactory() {
    return run(build, this);
  }

  @JSBody(
      params = {"build", "peer"},
      script = "return build(peer);")
  private static native boolean run(JSObject build, JsPeer peer);
}
