package dombridge.hub.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Admission;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Heard;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command line reads from files and pipes, as Windows and editors write it. */
class InputFilesTest {
  @RegisterExtension final CapturedLog log = new CapturedLog();
  @RegisterExtension final Hubs hubs = new Hubs();
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-32"})
  void standardInputMayBeInAnyUnicodeEncoding(String charset) {
    HubServer hub = hubs.start();
    hub.handle("echo", Object.class, (data, event) -> data);
    var variables = Map.of("DOMBRIDGE_HUB", hub.uri().toString(), "DOMBRIDGE_SECRET", Hubs.SECRET);
    byte[] input = "{\"a\":\"é\"}\r\n".getBytes(Charset.forName(charset));

    assertThat(new Run(variables, folder, input, "request", "echo", "-").output().strip())
        .isEqualTo("{\"a\":\"é\"}");
  }

  @Test
  void eachWebhookCanHaveItsOwnKeyFile() throws Exception {
    var signedWith = new Heard<String>();
    List<String> keys = List.of("the first key, of many bytes", "the second key, just as long");
    HubServer receiver =
        hubs.start(
            config ->
                config.authenticate(
                    call -> {
                      signedWith.add(
                          String.join(
                              " ",
                              call.header("webhook-id"),
                              call.header("webhook-timestamp"),
                              call.header("webhook-signature")));
                      return Admission.anonymous();
                    }));
    var bodies = new Heard<String>();
    receiver.handle(
        "hook",
        Void.class,
        (none, event) -> {
          bodies.add(event.json());
          return null;
        });
    List<String> arguments = new ArrayList<>(List.of("serve"));
    for (int i = 0; i < 2; i++) {
      String key = "whsec_" + Base64.getEncoder().encodeToString(keys.get(i).getBytes(UTF_8));
      arguments.add("--webhook=job" + i + "=" + receiver.uri() + "request/hook");
      arguments.add(
          "--webhook-secret-file=" + Files.writeString(folder.resolve("key" + i), key + " \r\n"));
    }
    RawClient module =
        hubs.trusted(
            hubs.closeLater(Run.with(Map.of(), arguments.toArray(String[]::new))).address());

    for (int i = 0; i < 2; i++) {
      module.emit("job" + i, "1");
      String[] headers = signedWith.next().split(" ", -1);
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec(keys.get(i).getBytes(UTF_8), "HmacSHA256"));
      byte[] expected =
          mac.doFinal((headers[0] + "." + headers[1] + "." + bodies.next()).getBytes(UTF_8));
      assertThat(headers[2]).isEqualTo("v1," + Base64.getEncoder().encodeToString(expected));
    }
    assertThat(Run.with(Map.of(), "serve", arguments.get(2)).complaint(2)).contains("not 1 for 0");
  }
}
