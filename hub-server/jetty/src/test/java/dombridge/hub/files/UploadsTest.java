package dombridge.hub.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.HubClient;
import dombridge.hub.HubServer;
import dombridge.hub.Upload;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Uploads as the protocol describes them, with a page that is played by hand. */
class UploadsTest {
  private static final String PREFLIGHT = "dombridge:upload-for:do:attach";
  private static final String SUBMIT = "dombridge:do:attach";

  record Attachment(String note, Upload file) {}

  record Several(List<Upload> file) {}

  @RegisterExtension final Hubs hubs = new Hubs();
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @TempDir Path folder;
  private final Heard<String> heard = new Heard<>();

  private final List<RawClient> pages = new ArrayList<>();

  // A closing hub would wait for the reads that they have not answered.
  @AfterEach
  void leave() {
    pages.forEach(RawClient::leave);
  }

  private RawClient page(HubServer hub) {
    RawClient page = hubs.page(hub);
    pages.add(page);
    return page;
  }

  private HubServer start() {
    return hubs.start(config -> config.uploadFolder(folder).maxUploadSpace(100_000));
  }

  private static String form(long size) {
    return "{'form':{'note':'n','file':{'name':'é.txt','type':'text/plain','size':%s,'upload':1}}}"
        .formatted(size);
  }

  private static long preflight(RawClient page, String form) {
    return page.start("'op':'emit','event':'" + PREFLIGHT + "','data':" + form);
  }

  /** Answers reads with that many x, until it has given this many bytes. */
  private static void serve(RawClient page, int bytes) {
    for (int end = 0; end < bytes; ) {
      JsonNode read = page.event("eventHub:read-file");
      end = read.at("/data/end").asInt();
      byte[] part =
          "x".repeat(end - read.at("/data/start").asInt()).getBytes(StandardCharsets.UTF_8);
      page.answer(read, "'" + Base64.getEncoder().encodeToString(part) + "'");
    }
  }

  private static void upload(RawClient page, int bytes) {
    preflight(page, form(bytes));
    serve(page, bytes);
    await().until(() -> page.request(PREFLIGHT, form(bytes)).get("data").asBoolean());
  }

  private void awaitEmptyFolder() {
    await().untilAsserted(() -> assertThat(folder).isEmptyDirectory());
  }

  private void describe(DomEvent event) throws IOException {
    Upload file = event.form(Attachment.class).file();
    heard.add(
        "%s %s %s %s"
            .formatted(
                file.name(), file.type(), file.size(), Files.readString(file.path()).length()));
  }

  @Test
  void theListenerRunsOnceWithTheWholeFileWhichThenGoes() {
    HubServer hub = start();
    hub.dom("attach").uploads(50_000).on("do", this::describe);
    hub.on("dombridge:**", event -> heard.add(event.name()));
    RawClient page = page(hub);

    upload(page, 50_000);
    assertThat(heard.rest()).isEmpty();
    assertThat(page.request(SUBMIT, form(50_000)).has("error")).isFalse();

    assertThat(heard.next(2)).containsExactly("é.txt text/plain 50000 50000", SUBMIT);
    awaitEmptyFolder();
  }

  @Test
  void theFileIsPrivateAndStaysUntilALateAnswer() throws IOException {
    HubServer hub = start();
    var answer = new CompletableFuture<Void>();
    hub.dom("attach")
        .uploads(100)
        .on(
            "do",
            event -> {
              event.reply(answer);
              heard.add(event.form(Attachment.class).file().path().toString());
            });
    hub.handle("later", Integer.class, (number, event) -> number);
    RawClient page = page(hub);
    upload(page, 100);

    page.start("'op':'emit','event':'" + SUBMIT + "','data':" + form(100));
    page.request("later", "1");

    Path file = Path.of(heard.next());
    assertThat(Files.getPosixFilePermissions(file))
        .map(String::valueOf)
        .containsOnly("OWNER_READ", "OWNER_WRITE");
    answer.complete(null);
    awaitEmptyFolder();
  }

  @Test
  void theLimitIsForAllOfAFormsFilesAndIsNamedBeforeAnyIsRead() {
    HubServer hub = start();
    hub.dom("attach").uploads(2048).on("do", this::describe);
    RawClient page = page(hub);
    String file = "{'name':'a','size':%s,'upload':1}";
    String inline = "{'name':'a','size':1,'base64':'" + "AAAA".repeat(700) + "'}";

    for (String files :
        List.of(
            file.formatted(2049),
            "[" + file.formatted(2048) + "," + file.formatted(1) + "]",
            "["
                + file.formatted(Long.MAX_VALUE)
                + ","
                + file.formatted(Long.MAX_VALUE)
                + ","
                + file.formatted(2)
                + "]",
            inline)) {
      for (String name : List.of(PREFLIGHT, SUBMIT)) {
        assertThat(page.request(name, "{'form':{'file':" + files + "}}").get("error"))
            .isEqualTo(
                RawClient.json(
                    "{'code':'TOO_LARGE','message':'Choose files of at most 2 KB in all.'}"));
      }
    }
    assertThat(page.takeEvents()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{}",
        "{'name':'a','size':-1,'upload':1}",
        "{'name':'a','size':'1','upload':1}",
        "{'name':'a','size':1}",
        "{'name':'a','base64':'*'}"
      })
  void aMalformedFileIsRefused(String file) {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);

    assertThat(RawClient.code(page(hub).request(PREFLIGHT, "{'form':{'file':" + file + "}}")))
        .isEqualTo("BAD_DATA");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'AAAAAAAA'", "'AA=='", "'*'", "null", "{}"})
  void aPartOfAnotherLengthThanWasAskedForEndsTheUpload(String part) {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    RawClient page = page(hub);

    long preflight = preflight(page, form(3));
    page.answer(page.event("eventHub:read-file"), part);

    assertThat(RawClient.code(page.reply(preflight))).isEqualTo("BAD_DATA");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void guardsSeeTheFormBeforeAByteIsStoredAndRunAgainBeforeTheListener() {
    HubServer hub = start();
    var allowed = new AtomicBoolean();
    hub.dom("attach")
        .uploads(100)
        .require(
            event -> {
              Upload file = event.form(Attachment.class).file();
              heard.add(event.name() + " " + file.size() + " " + Files.exists(file.path()));
              return allowed.get();
            })
        .on("do", this::describe);
    RawClient page = page(hub);

    assertThat(RawClient.code(page.request(PREFLIGHT, form(9)))).isEqualTo("FORBIDDEN");
    assertThat(page.takeEvents()).isEmpty();
    allowed.set(true);
    upload(page, 9);
    allowed.set(false);
    assertThat(RawClient.code(page.request(SUBMIT, form(9)))).isEqualTo("FORBIDDEN");

    assertThat(heard.rest())
        .containsExactly(SUBMIT + " 9 false", SUBMIT + " 9 false", SUBMIT + " 9 true");
    awaitEmptyFolder();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"the page leaves", "the page gives up", "the listener throws", "the hub closes"})
  void nothingStaysOnDiskWhen(String ending) {
    HubServer hub = start();
    hub.dom("attach")
        .uploads(100_000)
        .on(
            "do",
            event -> {
              throw new IOException("on purpose");
            });
    RawClient page = page(hub);
    if (ending.equals("the page leaves")) {
      preflight(page, form(90_000));
      serve(page, 20_000);
    } else {
      upload(page, 20_000);
    }
    assertThat(folder).isNotEmptyDirectory();

    switch (ending) {
      case "the page leaves" -> pages.remove(0).leave();
      case "the listener throws" -> page.request(SUBMIT, form(20_000));
      case "the page gives up" ->
          page.send(
              "{'op':'reply','id':%s,'error':{'code':'BAD_DATA','message':''}}"
                  .formatted(page.event("eventHub:read-file").get("id")));
      default -> {
        page.answer(page.event("eventHub:read-file"), "''");
        page.sync();
        pages.clear();
        hub.close();
      }
    }
    awaitEmptyFolder();
  }

  @Test
  void uploadsShareTheirRoomByWhatHasArrivedAndGiveItBack() {
    HubServer hub = start();
    hub.dom("attach").uploads(100_000).on("do", this::describe);
    RawClient idle = page(hub);
    RawClient first = page(hub);
    RawClient late = page(hub);

    preflight(idle, form(100_000));
    idle.sync();
    await().untilAsserted(() -> assertThat(folder).isNotEmptyDirectory());
    upload(first, 90_000);
    assertThat(RawClient.code(late.request(PREFLIGHT, form(20_000)))).isEqualTo("OVERLOADED");
    long question = preflight(idle, form(100_000));
    serve(idle, 12_000);
    assertThat(RawClient.code(idle.reply(question))).isEqualTo("OVERLOADED");

    first.request(SUBMIT, form(90_000));
    awaitEmptyFolder();
    upload(late, 100_000);
  }

  @Test
  void anOfferWithNothingToFetchStoresNothing() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    RawClient page = page(hub);

    for (int i = 0; i < 20; i++) {
      assertThat(
              page.request(PREFLIGHT, "{'form':{'file':{'name':'a','base64':'AAEC'}}}")
                  .get("data")
                  .asBoolean())
          .isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderThatCannotBeWrittenIsLogged() throws IOException {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    RawClient page = page(hub);
    Files.delete(folder);

    assertThat(RawClient.code(page.request(PREFLIGHT, form(3)))).isEqualTo("LISTENER_FAILED");
    assertThat(RawClient.code(page.request(SUBMIT, "{'form':{'file':{'name':'a','base64':''}}}")))
        .isEqualTo("LISTENER_FAILED");
    assertThat(log.linesWith("NoSuchFileException")).hasSizeGreaterThanOrEqualTo(2);
  }

  @Test
  void emptyFilesAreBoundedToo() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    String files = String.join(",", Collections.nCopies(2001, "{'name':'','size':0,'upload':1}"));

    assertThat(
            page(hub)
                .request(PREFLIGHT, "{'form':{'file':[" + files + "]}}")
                .at("/error/message")
                .asText())
        .contains("2000 files");
  }

  @Test
  void onePageHasSixteenAtATime() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    RawClient page = page(hub);
    IntStream.rangeClosed(1, 16).forEach(size -> preflight(page, form(size)));

    assertThat(RawClient.code(page.request(PREFLIGHT, form(17)))).isEqualTo("OVERLOADED");
  }

  @Test
  void onePageCannotFillTheMemoryWithNamesOfFiles() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    IntFunction<String> large = size -> form(size).replace("é.txt", "x".repeat(400_000));
    RawClient page = page(hub);
    RawClient other = page(hub);
    preflight(page, large.apply(1));
    preflight(page, large.apply(2));

    assertThat(RawClient.code(page.request(PREFLIGHT, large.apply(3)))).isEqualTo("OVERLOADED");
    preflight(other, large.apply(3));
    assertThat(other.event("eventHub:read-file").at("/data/end").asInt()).isEqualTo(3);
  }

  @Test
  void noPageCanSubmitAnothersFilesOrOnesThatItNeverSent() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).on("do", this::describe);
    RawClient owner = page(hub);
    upload(owner, 9);

    assertThat(RawClient.code(page(hub).request(SUBMIT, form(9)))).isEqualTo("NO_LISTENER");
    assertThat(RawClient.code(owner.request(SUBMIT, form(8)))).isEqualTo("NO_LISTENER");
    assertThat(heard.rest()).isEmpty();
  }

  @Test
  void smallFilesWithinTheFormAreUploadsTooAndAListenerWithoutUploadsIsTold() {
    HubServer hub = start();
    hub.dom("attach")
        .uploads(100)
        .on(
            "do",
            event ->
                event
                    .form(Several.class)
                    .file()
                    .forEach(file -> heard.add(file.name() + file.path().toFile().length())));
    hub.dom("plain").on("do", event -> event.form(Several.class));
    RawClient page = page(hub);
    String form = "{'form':{'file':[{'name':'a','base64':'AAEC'},{'name':'b','base64':''}]}}";

    page.request(SUBMIT, form);

    assertThat(heard.rest()).containsExactly("a3", "b0");
    awaitEmptyFolder();
    assertThat(RawClient.code(page.request("dombridge:do:plain", form)))
        .isEqualTo("LISTENER_FAILED");
    assertThat(log.text()).contains("needs uploads(maxBytes)");
  }

  @Test
  void aSuccessorFetchesTheFileAnewAndTheOldOwnerHearsOfOneName() {
    HubServer hub = start();
    hub.dom("attach").uploads(100).handle("do", event -> heard.add("old"));
    hub.onReplaced(heard::add);
    RawClient page = page(hub);

    hubs.closeLater(
            HubClient.connect(
                hub.uri().toString(), config -> config.secret(Hubs.SECRET).uploadFolder(folder)))
        .dom("attach")
        .uploads(100)
        .handle("do", this::describe);
    assertThat(heard.next()).isEqualTo(SUBMIT);
    upload(page, 9);
    page.request(SUBMIT, form(9));

    assertThat(heard.rest()).containsExactly("é.txt text/plain 9 9");
    awaitEmptyFolder();
  }

  @Test
  void whatAKilledProcessLeftGoesAfterADay() throws IOException {
    Path old = Files.createFile(folder.resolve("dombridge-upload-old"));
    Path recent = Files.createFile(folder.resolve("dombridge-upload-recent"));
    Path foreign = Files.createFile(folder.resolve("other"));
    Stream.of(old, foreign)
        .forEach(file -> assertThat(file.toFile().setLastModified(1000)).isTrue());

    start().dom("attach").uploads(100);

    await().untilAsserted(() -> assertThat(old).doesNotExist());
    assertThat(List.of(recent, foreign)).allMatch(Files::exists);
  }

  @Test
  void aLimitThatCannotBeKeptIsRefusedAtOnce() {
    Dom attach = start().dom("attach");

    for (long limit : List.of(0L, -1L, 100_001L)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> attach.uploads(limit))
          .withMessageContaining("maxUploadSpace");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> hubs.start(config -> config.uploadFolder(folder.resolve("none"))))
        .withMessageContaining("is not a folder");
  }
}
