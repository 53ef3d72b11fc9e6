package dombridge.hub.internal.connection;

import dombridge.hub.internal.routing.Failure;
import dombridge.hub.internal.routing.Identity;
import dombridge.hub.internal.routing.NoticeEncoder;
import dombridge.wire.JsonBuilder;
import dombridge.wire.JsonText;
import java.util.Collection;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The data of the hub's own events, as the protocol defines it. */
public final class JsonNotices implements NoticeEncoder {
  @Override
  public String interest(Collection<String> patterns) {
    return patterns.stream().map(JsonText::quote).collect(Collectors.joining(",", "[", "]"));
  }

  @Override
  public String done(String name) {
    return JsonText.quote(name);
  }

  @Override
  public String error(String name, Failure failure) {
    return FailureCodec.write(failure).text("event", name).end();
  }

  @Override
  public String presence(Identity who, @Nullable String name) {
    return EnvelopeCodec.writeSender(who, new JsonBuilder()).text("name", name).end();
  }
}
