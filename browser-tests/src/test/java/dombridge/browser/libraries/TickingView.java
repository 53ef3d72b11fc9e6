package dombridge.browser.libraries;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.View;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A view that redraws every 100 ms. In its markup, {@code ${tick}} is a number that grows with each
 * redraw, and any other {@code ${name}} is what the test has set, or nothing. It listens to {@code
 * do} of the element type {@code press}, and to {@code change} of {@code edit}.
 */
public final class TickingView {
  private static final Duration PAUSE = Duration.ofMillis(100);
  private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{(\\w+)}");

  private final Map<String, String> values = new ConcurrentHashMap<>();
  private final BlockingQueue<DomEvent> heard = new LinkedBlockingQueue<>();

  public View.Factory drawing(String document) {
    return tab -> {
      var tick = new AtomicInteger();
      tab.every(PAUSE, tick::incrementAndGet);
      tab.dom("press").on("do", heard::add);
      tab.dom("edit").on("change", heard::add);
      return () -> Html.raw(fill(document, tick.get()));
    };
  }

  /** Has the next redraw put this markup in place of {@code ${name}}. */
  public void set(String name, String markup) {
    values.put(name, markup);
  }

  /** Waits for the next event that reaches a listener. */
  public DomEvent nextEvent() throws InterruptedException {
    DomEvent event = heard.poll(20, TimeUnit.SECONDS);
    assertThat(event).as("an event at the view's listener").isNotNull();
    return event;
  }

  private String fill(String document, int tick) {
    return PLACEHOLDER
        .matcher(document)
        .replaceAll(
            found ->
                found.group(1).equals("tick")
                    ? String.valueOf(tick)
                    : Matcher.quoteReplacement(values.getOrDefault(found.group(1), "")));
  }
}
