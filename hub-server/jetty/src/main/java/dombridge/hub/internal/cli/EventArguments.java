package dombridge.hub.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.httpapi.TextDecoding;
import dombridge.hub.internal.json.JsonObject;
import dombridge.hub.internal.json.MalformedJsonException;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.wire.Protocol;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Parameters;

/** The event that {@code emit} or {@code request} sends. */
final class EventArguments {
  @Parameters(index = "0", paramLabel = "NAME", description = "The event's name.")
  String name = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "JSON",
      description = "Its data; - reads it from standard input.")
  private @Nullable String json;

  /** Returns the data as checked, compact JSON, or null if there is none. */
  @Nullable String data(Terminal terminal) {
    if (json == null) {
      return null;
    }
    String text = json.equals("-") ? read(terminal.in()) : json;
    try {
      return JsonObject.parseValue(text);
    } catch (MalformedJsonException e) {
      if (Protocol.TOO_DEEP.equals(e.getMessage())) {
        throw new IllegalArgumentException(Protocol.TOO_DEEP, e);
      }
    }
    throw new IllegalArgumentException(
        "The data is not valid JSON. In a shell, write it like '{\"id\":7}' or '\"some text\"'.");
  }

  private static String read(InputStream in) {
    try {
      return TextDecoding.document(in.readAllBytes(), UTF_8);
    } catch (IOException | RefusalException e) {
      throw new UncheckedIOException(
          "Cannot read standard input as UTF-8 or UTF-16 text.", new IOException(e));
    }
  }
}
