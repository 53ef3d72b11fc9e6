package dombridge.hub.internal.httpapi;

import static dombridge.hub.support.RawClient.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.HubServer;
import dombridge.hub.internal.DefaultHubServer;
import dombridge.hub.internal.util.MemoryBudget;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.Manual;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bodies are taken as people send them. */
class BodiesTest {
  private static final String EXPECTED = "\"status\":\"OK\",\"progress\":0,\"data\":\"é\"}";

  @RegisterExtension final Hubs hubs = new Hubs();
  private final HubServer hub = hubs.start(config -> config.openEvents("job"));
  private final Api api = Api.of(hub);
  private final Heard<String> lines = api.listen("job");

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void unicodeIsRecognisedWithOrWithoutAMarkWhateverTheTypeSays(String charset) {
    for (String mark : List.of("\uFEFF", "")) {
      String body = mark + "{\r\n  \"data\": \"é\",\r\n  \"progress\": \"0\"\r\n}\r\n";
      api.with("Content-Type", "application/x-www-form-urlencoded")
          .post("emit/job", body.getBytes(Charset.forName(charset)));

      assertThat(lines.next()).endsWith(EXPECTED);
    }
  }

  @Test
  void aCodePageMustBeDeclared() {
    byte[] body = "{\"data\":\"é\",\"progress\":0}".getBytes(Charset.forName("windows-1252"));

    assertThat(api.post("emit/job", body).refusal(400, "BAD_FRAME")).contains("byte 10", "charset");
    api.with("Content-Type", "text/plain; charset=klingon")
        .post("emit/job", body)
        .refusal(415, "BAD_FRAME");
    api.with("Content-Type", "application/json; charset=windows-1252").post("emit/job", body);

    assertThat(lines.next()).endsWith(EXPECTED);
  }

  @Test
  void queriesFormsAndMultipartFormsCarryTheFieldsToo() {
    api.get("emit/job?data=%C3%A9&progress=0");
    api.post("fire/job", "data=%C3%A9&progress=0\n");
    api.post("fire/job?progress=0", "{'data':'é'}");
    String part = "--b\r\nContent-Disposition: form-data; name='%s'\r\n\r\n%s\r\n";
    api.with("Content-Type", "multipart/form-data; boundary=b")
        .post(
            "emit/job", part.formatted("data", "é") + part.formatted("progress", 0) + "--b--\r\n");

    assertThat(lines.next(4)).allMatch(line -> line.endsWith(EXPECTED));
  }

  @Test
  void aBodyMayArriveInChunksThatSplitACharacter() throws IOException {
    var socket = hubs.closeLater(new PlainSocket(hub.uri()));
    socket.write("POST /emit/job HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n\r\n");
    socket.write("a\r\n{\"data\":\"\u00C3\r\n");
    var input = ((DefaultHubServer) hub).context().memory().quota(MemoryBudget.Use.INPUT);
    await().until(() -> input.used() == 10);

    socket.write("10\r\n\u00A9\",\"progress\":0}\r\n0\r\n\r\n");

    assertThat(lines.next()).endsWith(EXPECTED);
    await().until(() -> input.used() == 0);
  }

  @Test
  void withNoBodyThereIsNoData() {
    String id = api.post("emit/job", "").id();

    assertThat(json(lines.next()))
        .isEqualTo(json("{'event':'job','id':'" + id + "','status':'OK','progress':100}"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "`{\n'data':]` | BAD_FRAME | line 2, column 8",
        "{'data':1} x | BAD_FRAME | line 1",
        "[1] | BAD_FRAME | JSON object",
        "{'name':1} | BAD_DATA | \"name\" belongs under \"data\"",
        "name=1 | BAD_DATA | \"name\" belongs under \"data\"",
        "{'progress':101} | BAD_DATA | 0 to 100",
        "{'progress':'1,5'} | BAD_DATA | 0 to 100",
        "{'status':{}} | BAD_DATA | single value",
        "data=1&data=2 | BAD_DATA | once"
      })
  void aWrongBodySaysWhatToChangeAndEmitsNothing(String body, String code, String advice) {
    assertThat(api.post("emit/job", body).refusal(400, code)).contains(advice);

    String next = api.post("emit/job", "").id();
    assertThat(lines.next()).contains(next);
  }

  @Test
  void aBodyPastTheMessageLimitIsTooLarge() {
    assertThat(api.post("emit/job", new byte[600_000]).refusal(413, "TOO_LARGE"))
        .contains("--max-message");
  }

  @Test
  void anyJsonValueArrivesTheSameOnAStreamASocketAndAJavaListener() throws IOException {
    RawClient socket = hubs.page(hub).on("job");
    var java = new Heard<String>();
    hub.on("job", event -> java.add(String.valueOf(event.json())));
    var mapper = new ObjectMapper().enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    for (String data : jsonValues()) {
      api.post("emit/job", ("{\"data\":" + data + "}").getBytes(UTF_8));

      assertThat(
              List.of(
                  mapper.readTree(lines.next()).get("data"),
                  socket.event("job").get("data"),
                  mapper.readTree(java.next())))
          .containsOnly(mapper.readTree(data));
    }
  }

  /** Returns our own hard cases, and JSONTestSuite's valid files if they lie beside the project. */
  private static List<String> jsonValues() throws IOException {
    List<String> values =
        new ArrayList<>(
            List.of(
                "null",
                "false",
                "0",
                "\"\"",
                "[1.10, -0.0, 1e400, 1E-400, 123456789012345678901234567890]",
                "\"\\u0000\\uD834\\uDD1E\\/\\r\\n\\\\ \u2028 \uFFFF ✓\"",
                " {\n\t\"\": [ [ ], { } ],\r\n \"a\": 1, \"a\": 2 } "));
    Path suite = Manual.ROOT.resolveSibling("shared/json-accept");
    if (Files.isDirectory(suite)) {
      try (var files = Files.newDirectoryStream(suite, "*.json")) {
        for (Path file : files) {
          values.add(Files.readString(file));
        }
      }
    }
    return values;
  }
}
