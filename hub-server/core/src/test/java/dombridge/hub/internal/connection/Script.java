package dombridge.hub.internal.connection;

import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.support.Hubs;
import dombridge.wire.Socket;
import java.net.InetAddress;
import java.util.ArrayList;
import java.util.List;

/** A client of a {@link FakeHub} that sends only what it is told to, with ' standing for ". */
final class Script implements Socket.Listener {
  final FakeSocket socket;

  private final FakeHub hub;
  private final List<JsonObject> frames = new ArrayList<>();

  Script(FakeHub hub) {
    this(hub, null);
  }

  Script(FakeHub hub, UpgradeRequest.LoginCheck login) {
    this(hub, login, InetAddress.getLoopbackAddress());
  }

  Script(FakeHub hub, UpgradeRequest.LoginCheck login, InetAddress from) {
    this.hub = hub;
    var upgrade = new UpgradeRequest("session", true, false, login, from, Long.MAX_VALUE, false);
    this.socket = new FakeSocket(hub, upgrade, this, () -> 0);
    hub.loop.advance(0);
  }

  static Script page(FakeHub hub) {
    return new Script(hub).send("{'op':'hello','v':1}");
  }

  static Script module(FakeHub hub) {
    return new Script(hub).send("{'op':'hello','v':1,'token':'" + Hubs.SECRET + "'}");
  }

  /** Resumes this page's connection on a new socket, having received nothing. */
  Script resume() {
    return new Script(hub)
        .send("{'op':'hello','v':1,'n':0,'resume':'" + welcome().text("resume") + "'}");
  }

  Script send(String message) {
    socket.send(message.replace('\'', '"'));
    hub.loop.advance(0);
    return this;
  }

  Script on(String pattern) {
    return send("{'op':'on','id':0,'event':'" + pattern + "'}");
  }

  JsonObject welcome() {
    return frames("welcome").get(0);
  }

  List<JsonObject> frames(String op) {
    return frames.stream().filter(frame -> op.equals(frame.text("op"))).toList();
  }

  List<JsonObject> events(String name) {
    return frames("emit").stream().filter(frame -> name.equals(frame.text("event"))).toList();
  }

  List<String> closeCodes() {
    return frames("close").stream().map(frame -> frame.text("code")).toList();
  }

  /** Returns the codes of all refusals so far, whether they came as replies or as events. */
  List<String> refusals() {
    return frames.stream()
        .map(each -> each.object("eventClient:error".equals(each.text("event")) ? "data" : "error"))
        .filter(error -> error != null)
        .map(error -> error.text("code"))
        .toList();
  }

  @Override
  public void opened(String token, String authJson, String name) {}

  @Override
  public void received(String message) {
    message.lines().map(JsonObject::parseOrNull).forEach(frames::add);
  }

  @Override
  public void closed() {}
}
