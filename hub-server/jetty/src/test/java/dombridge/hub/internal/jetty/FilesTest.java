package dombridge.hub.internal.jetty;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.Http;
import dombridge.hub.support.Hubs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FilesTest {
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;
  private Path site;
  private URI hub;

  @BeforeEach
  void serveASite() throws IOException {
    site = folder.resolve(".hidden-parent/public");
    for (String file :
        List.of(
            "index.html",
            "docs/index.html",
            "bare/a.css",
            "sp ace ü.txt",
            ".env",
            ".git/config",
            "../outside.txt")) {
      Files.createDirectories(site.resolve(file).getParent());
      Files.writeString(site.resolve(file), "content of " + file);
    }
    Files.createSymbolicLink(site.resolve("escape.txt"), site.resolveSibling("outside.txt"));
    Files.createSymbolicLink(site.resolve("up"), site.getParent());
    Files.createSymbolicLink(site.resolve("env.txt"), site.resolve(".env"));
    hub = hubs.start(config -> config.site(site)).uri();
  }

  @ParameterizedTest
  @CsvSource({
    "/,                       index.html,      text/html;charset=utf-8",
    "/docs/?a=b,              docs/index.html, text/html;charset=utf-8",
    "/bare/a.css,             bare/a.css,      text/css;charset=utf-8",
    "/sp%20ace%20%C3%BC.txt,  sp ace ü.txt,    text/plain;charset=utf-8",
  })
  void theSiteIsServed(String target, String file, String type) {
    Http response = Http.get(hub, target);

    assertThat(response.text()).isEqualTo("content of " + file);
    assertThat(response.header("Content-Type")).isEqualTo(type);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/bare/",
        "/bare",
        "/.env",
        "/%2eenv",
        "/.git/config",
        "/../outside.txt",
        "/%2e%2e/outside.txt",
        "/docs/..%2f..%2foutside.txt",
        "/docs%2f..%2f.env",
        "/..;/outside.txt",
        "//.env",
        "/%5c..%5coutside.txt",
        "/escape.txt",
        "/up/outside.txt",
        "/env.txt",
        "/a%00.txt",
        "/missing?private=words"
      })
  void thereAreNoListingsDotFilesOrWaysOut(String target) {
    Http response = Http.get(hub, target);

    assertThat(response.status()).isIn(400, 404);
    assertThat(response.text()).doesNotContain("content of", "a.css", "private");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "/a.webm a.webm video/webm",
        "/A.PNG A.PNG image/png",
        "/app.mjs app.mjs text/javascript;charset=utf-8",
        "/site.webmanifest site.webmanifest application/manifest+json",
        "/LICENSE LICENSE application/octet-stream",
        "/a.unknown a.unknown application/octet-stream",
        "/.well-known/security.txt .well-known/security.txt text/plain;charset=utf-8",
        "/100%25.png 100%.png image/png",
        "/a%2520b.png a%20b.png image/png",
        "/a;b.png a;b.png image/png",
        "/a%3Bb.png a;b.png image/png",
        "/a+b,(1)[2]@x.png a+b,(1)[2]@x.png image/png",
        "/a|b.png a|b.png image/png",
        "/a%23b%3F.png a#b?.png image/png",
        "/a..b.png a..b.png image/png",
        "/docs//a.png docs/a.png image/png",
        "/docs/../a.png a.png image/png"
      })
  void anyOrdinaryNameAndTypeIsServed(String target, String file, String type) throws IOException {
    Files.createDirectories(site.resolve(file).getParent());
    Files.writeString(site.resolve(file), "content");

    Http response = Http.get(hub, target);
    assertThat(response.text()).isEqualTo("content");
    assertThat(response.header("Content-Type")).isEqualTo(type);
  }

  @Test
  void onlyWellKnownItselfIsExemptAndALinkWithinTheSiteIsFollowed() throws IOException {
    Files.writeString(
        Files.createDirectory(site.resolve(".well-known")).resolve(".env"), "private");
    Files.createSymbolicLink(site.resolve("home.html"), site.resolve("index.html"));

    assertThat(Http.get(hub, "/.well-known/.env").status()).isEqualTo(404);
    assertThat(Http.get(hub, "/.well-known/../.env").status()).isEqualTo(404);
    assertThat(Http.get(hub, "/home.html").text()).isEqualTo("content of index.html");
  }

  @Test
  void otherMethodsAreAnsweredAsByAWebServer() {
    assertThat(Http.send(hub, "OPTIONS", "/index.html").status()).isEqualTo(204);
    assertThat(Http.send(hub, "OPTIONS", "/").header("Allow")).isEqualTo("GET, HEAD, OPTIONS");
    assertThat(Http.send(hub, "OPTIONS", "*").status()).isLessThan(500);
    assertThat(Http.send(hub, "POST", "/index.html").status()).isEqualTo(405);
    assertThat(Http.send(hub, "HEAD", "/index.html").header("Content-Length")).isEqualTo("21");
  }

  @Test
  void largeTextIsCompressedAndMediaAndRangesAreNot() throws IOException {
    String css = "p { color: red }\n".repeat(10_000);
    Files.writeString(site.resolve("big.css"), css);
    Files.writeString(site.resolve("big.webm"), css);
    String gzip = "Accept-Encoding: gzip, br";

    Http zipped = Http.get(hub, "/big.css", gzip);
    assertThat(new GZIPInputStream(new ByteArrayInputStream(zipped.body()))).hasContent(css);
    assertThat(zipped.header("Vary")).contains("Accept-Encoding");
    assertThat(Http.get(hub, "/big.css", gzip, "If-None-Match: " + zipped.header("ETag")).status())
        .isEqualTo(304);
    assertThat(Http.get(hub, "/big.css").text()).isEqualTo(css);
    assertThat(Http.get(hub, "/big.css", gzip, "Range: bytes=0-4999").text())
        .isEqualTo(css.substring(0, 5000));
    assertThat(Http.get(hub, "/big.webm", gzip).text()).isEqualTo(css);
  }

  @Test
  void aFolderWithoutItsSlashRedirects() {
    assertThat(Http.get(hub, "/docs").header("Location")).endsWith("/docs/");
  }

  @Test
  void anEditedFileIsServedAtOnce() throws IOException {
    String tag = Http.get(hub, "/index.html").header("ETag");
    assertThat(Http.get(hub, "/index.html", "If-None-Match: " + tag).status()).isEqualTo(304);

    Files.writeString(site.resolve("index.html"), "new");

    assertThat(Http.get(hub, "/index.html", "If-None-Match: " + tag).text()).isEqualTo("new");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/bridge.js",
        "/bridge.mjs",
        "/bridge.d.ts",
        "/jquery.js",
        "/yui3.js",
        "/bridge.js.map",
        "/bridge.mjs.map"
      })
  void theClientIsServedCompressedWithAnEtag(String path) throws IOException {
    Http plain = Http.get(hub, path, "Accept-Encoding: gzip;q=0");
    Http zipped = Http.get(hub, path, "Accept-Encoding: br, gzip");

    assertThat(plain.status()).isEqualTo(200);
    assertThat(zipped.header("Content-Encoding")).isEqualTo("gzip");
    assertThat(new GZIPInputStream(new ByteArrayInputStream(zipped.body())).readAllBytes())
        .isNotEmpty()
        .isEqualTo(plain.body());
    assertThat(Http.get(hub, path, "If-None-Match: \"other\", " + zipped.header("ETag")).status())
        .isEqualTo(304);
    assertThat(Http.send(hub, "POST", path).status()).isEqualTo(405);
  }

  @Test
  void bridgeJsNamesItsSourceMap() {
    Http script = Http.get(hub, "/bridge.js");

    assertThat(script.header("Content-Type")).startsWith("text/javascript");
    assertThat(script.text()).contains("sourceMappingURL=bridge.js.map");
  }

  @Test
  void theSocketRouteExplainsItselfToAPlainRequest() {
    assertThat(Http.get(hub, "/hub").status()).isEqualTo(426);
  }
}
