package dombridge.hub.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Help, the version, and mistakes that are found before anything starts. */
class UsageTest {
  private static Run run(String... arguments) {
    return Run.with(Map.of("DOMBRIDGE_HUB", "not-a-url"), arguments);
  }

  @Test
  void helpNamesEveryCommand() {
    assertThat(run("--help").output())
        .contains("serve", "emit", "request", "listen", "status", "drain");
  }

  @ParameterizedTest
  @ValueSource(strings = {"serve", "emit", "request", "listen", "status", "drain"})
  void eachCommandHasHelpAndTheVersion(String command) {
    assertThat(run(command, "--help").output())
        .contains("dombridge-hub " + command, "--secret-file");
    assertThat(run(command, "--version").output())
        .isEqualTo(run("--version").output())
        .matches("DOMBridge \\d+\\.\\d+\\.\\S+\\R");
  }

  @Test
  void noCommandIsWrongUsage() {
    assertThat(run().exitCode()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      sreve                             | sreve
      serve --prot 1                    | --prot
      serve --port                      | --port
      serve --port eighty               | 'eighty'
      serve --port 65536                | --port: The port must be from 0 to 65535
      serve --site no-such-folder       | --site
      serve --max-message 12parsecs     | is not a size
      serve --max-message 1             | --max-message
      serve --max-message 4097M         | --max-message
      serve --max-backlog 99999999999G  | is not a size
      serve --max-rate -1               | --max-rate
      serve --max-memory 1M             | --max-memory
      serve --max-connections 0         | --max-connections
      serve --resume-window soon        | is not a time
      serve --open=                     | --open
      serve --allow-origin example.com  | is not an origin
      serve --webhook a=ftp://b         | MASK=URL
      serve --tls-keystore keys.p12     | DOMBRIDGE_TLS_PASSWORD
      serve --tls-password-file word    | without --tls-keystore
      serve --nats-namespace shop       | without --nats
      serve --nats=x --nats-namespace=* | namespace
      serve --nats-ca ca.pem            | without --nats
      serve --nats-credentials a.creds  | without --nats
      emit                              | NAME
      emit a 1 2                        | '2'
      emit a {id:1}                     | not valid JSON
      emit a hello                      | not valid JSON
      emit a 1,"data":2                 | not valid JSON
      emit a @pom.xml                   | not valid JSON
      emit a 1                          | http(s)://HOST:PORT
      request a --timeout 0             | --timeout
      listen                            | PATTERN
      listen a --count 0                | --count
      """)
  void aMistakeIsOneLineThatNamesIt(String commandLine, String expected) {
    assertThat(run(commandLine.split(" ")).complaint(2)).contains(expected);
  }

  @Test
  void aBadVariableIsNamed() {
    assertThat(Run.with(Map.of("DOMBRIDGE_MAX_RATE", "fast"), "serve").complaint(2))
        .startsWith("DOMBRIDGE_MAX_RATE: ");
  }

  @Test
  void aLineBreakInAnArgumentDoesNotBreakTheLine() {
    assertThat(run("serve", "--port", "1\n2").complaint(2)).contains("'1 2'");
  }

  @ParameterizedTest
  @CsvSource({
    "2048,2048",
    "2048B,2048",
    "2k,2048",
    "2KB,2048",
    "512 KiB,524288",
    "1.5M,1572864",
    "4GiB,4294967296"
  })
  void sizesTakeSuffixes(String text, long bytes) {
    assertThat(new Units.Size().convert(text)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @CsvSource({"0,0", "30,30000", "0.5,500", "250ms,250", "3s,3000", "2m,120000", "1h,3600000"})
  void timesAreSecondsUnlessTheyHaveAUnit(String text, long millis) {
    assertThat(Units.duration(text)).hasMillis(millis);
  }
}
