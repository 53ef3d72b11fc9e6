package dombridge.hub.testing;

import dombridge.hub.FormFile;
import dombridge.hub.internal.client.Exceptions;
import dombridge.hub.internal.routing.RefusalException;
import dombridge.hub.internal.service.DownloadReader;
import dombridge.hub.internal.transport.TransportContext;
import java.io.ByteArrayOutputStream;
import java.util.Base64;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/** Fetches a download as a browser would, but without HTTP. */
final class TestDownload {
  private TestDownload() {}

  static FormFile fetch(TransportContext hub, String address, String session) {
    var reader = new DownloadReader(hub.loop(), hub.router(), address);
    DownloadReader.Part first = await(reader.open(session));
    var content = new ByteArrayOutputStream();
    for (DownloadReader.Part part = first; ; part = await(reader.next())) {
      byte[] bytes = new byte[part.bytes().remaining()];
      part.bytes().get(bytes);
      content.writeBytes(bytes);
      if (part.last()) {
        return new FormFile(
            first.name(), first.type(), Base64.getEncoder().encodeToString(content.toByteArray()));
      }
    }
  }

  private static DownloadReader.Part await(CompletableFuture<DownloadReader.Part> part) {
    try {
      return PageClient.await(part);
    } catch (CompletionException e) {
      throw e.getCause() instanceof RefusalException refusal
          ? Exceptions.toException(refusal.failure())
          : e;
    }
  }
}
