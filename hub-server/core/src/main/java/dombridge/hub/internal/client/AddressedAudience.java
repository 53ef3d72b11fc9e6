package dombridge.hub.internal.client;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.Audience;
import dombridge.hub.DownloadWriter;
import dombridge.hub.Html;
import dombridge.hub.Page;
import dombridge.hub.Room;
import dombridge.hub.Session;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.connection.PagePatch;
import dombridge.hub.internal.connection.SessionKeys;
import dombridge.hub.internal.html.ScriptGuard;
import dombridge.hub.internal.json.JsonBinding;
import dombridge.hub.internal.routing.Address;
import dombridge.wire.JsonBuilder;
import dombridge.wire.Names;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** The connections at one address. */
public class AddressedAudience implements Audience {
  final AbstractHub hub;
  private final Address address;

  AddressedAudience(AbstractHub hub, Address address) {
    this.hub = hub;
    this.address = address;
    Objects.requireNonNull(address.key(), () -> "The " + address + " is null.");
  }

  @Override
  public Audience text(String selector, String text) {
    return patch("text", selector, null, text);
  }

  @Override
  public Audience value(String selector, String value) {
    return patch("value", selector, null, value);
  }

  @Override
  public Audience values(String selector, Collection<String> values) {
    return patch("value", selector, null, List.copyOf(values));
  }

  @Override
  public Audience checked(String selector, boolean checked) {
    return patch("value", selector, null, checked);
  }

  @Override
  public Audience html(String selector, Html html) {
    return patch("html", selector, null, html.markup());
  }

  @Override
  public Audience append(String selector, Html html) {
    return patch("append", selector, null, html.markup());
  }

  @Override
  public Audience prepend(String selector, Html html) {
    return patch("prepend", selector, null, html.markup());
  }

  @Override
  public Audience remove(String selector) {
    return patch("remove", selector, null, null);
  }

  @Override
  public Audience attr(String selector, String name, @Nullable String value) {
    if (value != null) {
      ScriptGuard.checkAttribute(name, value);
    }
    return patch("attr", selector, name, value);
  }

  @Override
  public Audience toggleClass(String selector, String name, boolean on) {
    return patch("class", selector, name, on);
  }

  @Override
  public Audience focus(String selector) {
    return patch("focus", selector, null, null);
  }

  @Override
  public Audience reset(String selector) {
    return patch("reset", selector, null, null);
  }

  @Override
  public Audience showModal(String selector) {
    return withoutValue("showModal", selector);
  }

  @Override
  public Audience closeDialog(String selector) {
    return withoutValue("closeDialog", selector);
  }

  @Override
  public Audience scrollTo(String selector) {
    return withoutValue("scrollTo", selector);
  }

  @Override
  public Audience notice(String text) {
    return patch("notice", null, null, Objects.requireNonNull(text, "text"));
  }

  @Override
  public Audience navigate(String url) {
    ScriptGuard.checkDestination(url);
    return patch("navigate", null, null, url);
  }

  @Override
  public Audience emit(String name, @Nullable Object data) {
    List<PagePatch> patches = Names.PATCH.equals(name) ? PagePatch.allIn(data) : List.of();
    if (patches.isEmpty()) {
      hub.client().emit(name, data, address());
    } else {
      send(patches);
    }
    return this;
  }

  @Override
  public <R> CompletableFuture<R> request(String name, @Nullable Object data, Class<R> resultType) {
    return hub.request(name, data, address(), resultType, ThreadSafeClient.DEFAULT_TIMEOUT);
  }

  @Override
  public <R> CompletableFuture<R> request(
      String name, @Nullable Object data, TypeReference<R> resultType) {
    return hub.request(
        name, data, address(), resultType.getType(), ThreadSafeClient.DEFAULT_TIMEOUT);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof AddressedAudience that
        && hub == that.hub
        && address().equals(that.address());
  }

  @Override
  public int hashCode() {
    return address().hashCode();
  }

  @Override
  public String toString() {
    return "Audience " + address();
  }

  protected Address address() {
    return address;
  }

  /** Sends patches in one message. */
  protected void send(List<PagePatch> patches) {
    hub.client().checkOpen();
    hub.client().sendPatches(patches, address());
  }

  Audience patch(
      String action, @Nullable String selector, @Nullable String name, @Nullable Object value) {
    send(
        List.of(
            PagePatch.of(
                action,
                fields -> withValue(fields.text("selector", selector).text("name", name), value))));
    return this;
  }

  private Audience withoutValue(String action, String selector) {
    Objects.requireNonNull(selector, "selector");
    send(List.of(PagePatch.of(action, fields -> fields.text("selector", selector))));
    return this;
  }

  // Text is the usual value and the large one, and the mapper takes twice as long over it.
  private static JsonBuilder withValue(JsonBuilder fields, @Nullable Object value) {
    return value instanceof String text
        ? fields.text("value", text)
        : fields.json("value", String.valueOf(JsonBinding.write(value)));
  }

  public static class OnePage extends AddressedAudience implements Page {
    private final @Nullable String session;
    private final @Nullable String ip;

    protected OnePage(
        AbstractHub hub, String connection, @Nullable String session, @Nullable String ip) {
      super(hub, new Address(Address.Kind.CONNECTION, connection));
      this.session = session;
      this.ip = ip;
    }

    @Override
    public void signIn(String user, String url) {
      if (!SessionKeys.isUserName(user)) {
        throw new IllegalArgumentException(
            "A user has 1 to 256 characters, and no unpaired surrogate. This one has "
                + user.length()
                + " characters.");
      }
      ScriptGuard.checkDestination(url);
      hub.ask(Names.SIGN_IN, Map.of("connection", connection(), "user", user, "url", url));
    }

    @Override
    public void signOut(String url) {
      ScriptGuard.checkDestination(url);
      Map<String, String> data = new HashMap<>(Map.of("connection", connection(), "url", url));
      if (session != null) {
        data.put("session", session);
      }
      HostRequest request = hub.hostRequestOf(connection());
      if (request != null) {
        request.logOut();
      }
      hub.ask(Names.SIGN_OUT, data);
    }

    @Override
    public void download(String name, String type, DownloadWriter writer) {
      Objects.requireNonNull(writer, "writer");
      HostRequest request = hub.hostRequestOf(connection());
      DownloadWriter asUser =
          out ->
              HostRequest.callWith(
                  request,
                  () -> {
                    writer.writeTo(out);
                    return out;
                  });
      patch(
          "download",
          null,
          null,
          hub.files().registerDownload(connection(), session, ip, name, type, asUser));
    }

    @Override
    public String connection() {
      return address().key();
    }
  }

  static final class OneSession extends AddressedAudience implements Session {
    OneSession(AbstractHub hub, String key) {
      super(hub, new Address(Address.Kind.SESSION, key));
    }

    @Override
    public void kick() {
      hub.kick(address().key());
    }
  }

  static final class OneRoom extends AddressedAudience implements Room {
    OneRoom(AbstractHub hub, String name) {
      super(hub, new Address(Address.Kind.ROOM, name));
    }

    @Override
    public Room join(Page page) {
      hub.ask(Names.JOIN, Map.of("connection", page.connection(), "room", address().key()));
      return this;
    }

    @Override
    public Room leave(Page page) {
      hub.ask(Names.LEAVE, Map.of("connection", page.connection(), "room", address().key()));
      return this;
    }

    @Override
    public CompletableFuture<List<String>> members() {
      return hub.request(Names.MEMBERS, Map.of("room", address().key()), String[].class)
          .thenApply(List::of);
    }
  }
}
