package dombridge.hub;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.support.ChildProcess;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import dombridge.hub.support.Release;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A lone hub is upgraded, with what the released one left in its home folder and in browsers. */
class ReleasedFilesIT {
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path home;
  private ChildProcess process;
  private URI hub;
  private String secret;
  private RawClient module;

  /** Starts a hub with no secret, and a module that has the one which the first hub wrote. */
  private void start(Path jar) throws IOException {
    var command =
        ChildProcess.javaCommand(
            "-Duser.home=" + home, "-jar", jar.toString(), "serve", "--port=0");
    process = hubs.closeLater(new ChildProcess(command, Map.of()));
    hub = process.awaitAddress();
    if (secret == null) {
      secret = Files.readString(home.resolve(".dombridge/secret")).strip();
    }
    module = hubs.closeLater(new RawClient(hub)).hello(",'token':'" + secret + "'").on("who");
  }

  private void upgrade() throws IOException {
    module.leave();
    process.terminate();
    assertThat(process.awaitExit()).isZero();
    start(Release.CURRENT_JAR);
  }

  private RawClient page(String... headers) {
    return hubs.closeLater(new RawClient(hub, headers)).hello("");
  }

  /** Returns an event from a page with this cookie, as a listener gets it. */
  private JsonNode who(String cookie) {
    RawClient page = page(cookie).emit("who", "1");
    JsonNode event = module.event("who");
    page.leave();
    return event;
  }

  private String signIn(String user) {
    RawClient page = page();
    module.request(
        "eventHub:sign-in",
        "{'connection':'" + page.connection() + "','user':'" + user + "','url':'/'}");
    String ticket = page.event("eventHub:patch").at("/data/0/ticket").asText();
    Http answer = Http.send(hub, "POST", "/hub/session?sign-in=" + ticket, page.cookieHeader());
    page.leave();
    return "Cookie: " + answer.header("Set-Cookie").replaceFirst(";.*", "");
  }

  @ParameterizedTest
  @EnumSource
  void itsSecretFileStillAdmitsModulesAndKeepsSessions(Release release) throws IOException {
    start(release.jar());
    RawClient visitor = page();
    visitor.leave();
    String session = who(visitor.cookieHeader()).get("session").asText();

    upgrade();

    assertThat(who(visitor.cookieHeader()).get("session").asText()).isEqualTo(session);
  }

  @Test
  void whoWasSignedInStaysSoAndWhoSignedOutStaysOut() throws IOException {
    start(Release.SECOND.jar());
    String stays = signIn("\\u00c5da <b>");
    String leaves = signIn("bob");
    JsonNode before = who(stays);
    assertThat(who(leaves).get("user").asText()).isEqualTo("bob");
    RawClient leaving = page(leaves);
    module.request("eventHub:sign-out", "{'connection':'" + leaving.connection() + "','url':'/'}");
    assertThat(leaving.closeCode()).isEqualTo("UNAUTHORIZED");

    upgrade();

    JsonNode after = who(stays);
    assertThat(after.get("user").asText()).isEqualTo("Åda <b>");
    assertThat(after.get("session")).isEqualTo(before.get("session"));
    assertThat(who(leaves).hasNonNull("user")).isFalse();

    // So it was the file that kept him out, and not a cookie that this hub cannot read.
    Files.delete(home.resolve(".dombridge/revoked-sessions"));
    upgrade();
    assertThat(who(leaves).get("user").asText()).isEqualTo("bob");
  }
}
