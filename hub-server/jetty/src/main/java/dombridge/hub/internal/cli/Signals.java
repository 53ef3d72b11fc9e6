package dombridge.hub.internal.cli;

import java.lang.reflect.Proxy;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Catches SIGTERM and Ctrl-C. A shutdown hook could only delay the exit, whose code would be 143,
 * which service managers report as a failure.
 */
final class Signals {
  private Signals() {}

  // By reflection, because javac warns of sun.misc.Signal and nothing can silence it.
  static void onStop(Runnable task) {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handlerType = Class.forName("sun.misc.SignalHandler");
      Object handler =
          Proxy.newProxyInstance(
              Signals.class.getClassLoader(),
              new Class<?>[] {handlerType},
              (proxy, method, arguments) -> {
                task.run();
                return null;
              });
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handlerType)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), handler);
      }
    } catch (ReflectiveOperationException e) {
      LoggerFactory.getLogger(Signals.class)
          .warn("This JVM passes on no signals, so SIGTERM will not wait for open requests.");
    }
  }
}
