package dombridge.hub.internal.view;

import dombridge.hub.Html;
import dombridge.hub.View;
import dombridge.hub.internal.html.ScriptGuard;

/** What {@link View#redirect} returns. */
public record Redirect(String url) implements View {
  public Redirect {
    ScriptGuard.checkDestination(url);
  }

  @Override
  public Html render() {
    throw new IllegalStateException("A redirect has no markup; return it from the view's factory.");
  }
}
