package dombridge.hub.views;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.HubServer;
import dombridge.hub.internal.transport.http.Gzip;
import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import java.util.zip.Deflater;
import org.eclipse.jetty.compression.gzip.GzipCompression;
import org.eclipse.jetty.compression.server.CompressionHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompressedPaintTest {
  private static final String GZIP = "Accept-Encoding: br, gzip";
  private static final String ROWS = "<p>Zeile für Zeile".repeat(5000);

  @RegisterExtension final Hubs hubs = new Hubs();

  private static HubServer withView(HubServer hub) {
    hub.view("/", tab -> () -> Html.raw("<!doctype html><html title='é😀'>" + ROWS));
    return hub;
  }

  @Test
  void allButTheTokenIsCompressedAndThePageConnects() {
    HubServer hub = withView(hubs.start());

    Http paint = Http.get(hub.uri(), "/", GZIP);

    assertThat(paint.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(paint.header("Vary")).isEqualTo("Accept-Encoding");
    assertThat(paint.gunzipped()).endsWith(ROWS);
    assertThat(paint.body().length).isLessThan(ROWS.length() / 10);
    String token = paint.gunzipped().split("content=\"", 2)[1].split("\"", 2)[0];
    assertThat(paint.latin1Body()).contains(token);
    assertThat(new ViewClient(hubs.page(hub, ViewClient.cookieOf(paint))).open(token).get("error"))
        .isNull();
  }

  @Test
  void aRightGuessAtTheTokenIsNoShorterThanAWrongOne() {
    String token = RandomTokens.random(60);
    String other = RandomTokens.random(60);

    assertThat(compressed(token, token)).hasSameSizeAs(compressed(other, token));
  }

  private static byte[] compressed(String token, String guess) {
    byte[] document = (token + ROWS.substring(0, 100) + guess).getBytes(UTF_8);
    return Gzip.compress(document, token.length(), Deflater.DEFAULT_COMPRESSION);
  }

  @ParameterizedTest
  @CsvSource({
    "true,  Cookie: a=b & Sec-Fetch-Site: same-origin & X-Forwarded-Proto: https",
    "true,  Cookie: a=b & Sec-Fetch-Site: none",
    "true,  Cookie: a=b",
    "true,  Sec-Fetch-Site: cross-site & X-Forwarded-Proto: https",
    "false, Cookie: a=b & Sec-Fetch-Site: cross-site",
    "false, Cookie: a=b & Sec-Fetch-Site: same-site",
    "false, Authorization: Basic YTpi & Sec-Fetch-Site: cross-site",
    "false, Cookie: a=b & X-Forwarded-Proto: https"
  })
  void aUsersPageIsPlainIfAnotherSiteMayHaveAskedForIt(boolean compressed, String headers) {
    Http paint =
        Http.get(withView(hubs.start()).uri(), "/", (GZIP + " & " + headers).split(" & ", -1));

    assertThat(paint.header("Content-Encoding")).isEqualTo(compressed ? "gzip" : null);
    assertThat(compressed ? paint.gunzipped() : paint.text()).endsWith(ROWS);
  }

  @Test
  void aClientThatRefusesGzipGetsThePagePlain() {
    HubServer hub = withView(hubs.start());

    assertThat(Http.get(hub.uri(), "/", "Accept-Encoding: gzip;q=0").text()).endsWith(ROWS);
  }

  @Test
  void aServerThatCompressesDoesNotDoItAgain() {
    var compressing = new CompressionHandler(withView(hubs.create(config -> {})).handler());
    compressing.putCompression(new GzipCompression());

    assertThat(Http.get(hubs.serve(compressing, "/app"), "/app/", GZIP).gunzipped()).endsWith(ROWS);
  }
}
