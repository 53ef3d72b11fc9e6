package dombridge.hub.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dombridge.hub.internal.util.SecretSource;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;

/**
 * A command's surroundings.
 *
 * @param onStop takes what to run, in place of exiting, on SIGTERM or Ctrl-C
 */
record Terminal(
    Map<String, String> environment,
    Path home,
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    Consumer<Runnable> onStop) {

  static Terminal ofThisProcess() {
    return new Terminal(
        System.getenv(),
        SecretSource.userHome(),
        System.in,
        utf8(FileDescriptor.out),
        utf8(FileDescriptor.err),
        Signals::onStop);
  }

  SecretSource secrets() {
    return new SecretSource(environment.get(SecretSource.VARIABLE), home);
  }

  /** Tells the user something on standard error, as one line whoever wrote the text. */
  void note(String text) {
    err.println(text.replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}]+", " "));
  }

  @Override
  public String toString() {
    return "Terminal";
  }

  // JSON is UTF-8 whatever the locale, and System.out would hide a closed pipe.
  private static PrintWriter utf8(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), true, UTF_8);
  }
}
