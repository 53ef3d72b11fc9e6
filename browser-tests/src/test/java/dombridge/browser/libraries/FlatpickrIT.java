package dombridge.browser.libraries;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dombridge.hub.DomEvent;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FlatpickrIT {
  @RegisterExtension final LibraryPage live = new LibraryPage(Library.FLATPICKR);

  /** Starts a picker for each new field, and ends those whose field has gone. */
  private static final String SCRIPT =
      """
      <script>
      const pickers = new Set();
      function updatePickers() {
        for (const field of document.querySelectorAll("[name].date")) {
          if (!field._flatpickr) pickers.add(flatpickr(field, { %s }));
        }
        for (const each of pickers) if (!each.input.isConnected && pickers.delete(each)) each.destroy();
      }
      updatePickers();
      document.addEventListener("dombridge:updated", updatePickers);
      </script>""";

  record Booking(String day, String guest) {}

  @ParameterizedTest(name = "{0} {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id=box data-dombridge-keep | ''                           | 2030-06-20
          id=box data-dombridge-keep | altInput: true, static: true | June 20, 2030
          class=bare                 | ''                           | 2030-06-20
          class=bare                 | altInput: true               | June 20, 2030
          class=bare                 | static: true                 | 2030-06-20
          """)
  void aCalendarStaysOpenAndItsDateIsSent(String box, String options, String shown)
      throws InterruptedException {
    Page page =
        live.open(
            """
            <form rel="dombridge press edit">
              <input name=guest value=Ada><button>Book</button>
              <div %s><input name=day class=date value=2030-05-10></div>
              <p>${tick} rooms left</p>
            </form>"""
                    .formatted(box)
                + SCRIPT.formatted(options));
    Locator field = page.locator(".date:visible");

    field.click();
    page.click(".flatpickr-next-month");
    live.assertLive("form p");
    assertThat(page.locator(".flatpickr-calendar")).hasCount(1);
    page.click(".flatpickr-calendar.open [aria-label='June 20, 2030']");
    DomEvent change = live.view.nextEvent();
    assertThat(change.changedField()).isEqualTo("day");
    assertThat(change.form(Booking.class)).isEqualTo(new Booking("2030-06-20", "Ada"));

    page.click("#tick");
    live.awaitRedraws();
    assertThat(field).hasValue(shown);
    assertThat(page.locator(".flatpickr-calendar")).isHidden();
    page.click("form > button");
    DomEvent submit = live.view.nextEvent();
    assertThat(submit.kind()).isEqualTo("do");
    assertThat(submit.form(Booking.class)).isEqualTo(new Booking("2030-06-20", "Ada"));
  }

  @ParameterizedTest(name = "options: {0}")
  @CsvSource({"''", "altInput: true", "static: true"})
  void redrawsReachAFieldThatThePickerHasChangedOrWrapped(String options) {
    Page page =
        live.open(
            """
            <div>
              <span>${tick} before</span>
              <input name=day class="date ${tone}" value=2030-05-10 title="${tick}">
              ${warning}<small>${tick} after</small>
            </div>"""
                + SCRIPT.formatted(options));
    Locator drawn = page.locator("[name=day]");
    page.click(".date:visible");
    String title = drawn.getAttribute("title");

    live.view.set("tone", "invalid");
    live.view.set("warning", "<em>Sold out</em>");
    live.assertLive("small");
    assertThat(drawn).containsClass("date invalid flatpickr-input");
    assertThat(drawn).not().hasAttribute("title", title);
    assertThat(page.locator("body > div > em + small")).isVisible();
    assertThat(page.locator(".date:visible")).hasCount(1);

    page.click(".flatpickr-calendar.open [aria-label='May 20, 2030']");
    live.awaitRedraws();
    assertThat(drawn).hasValue("2030-05-20");
  }

  @ParameterizedTest(name = "options: {0}")
  @CsvSource({"''", "'altInput: true, static: true'"})
  void aPickerComesAndGoesWithItsField(String options) throws InterruptedException {
    Page page = live.open("<main>${row}<p>${tick}</p></main>" + SCRIPT.formatted(options));

    live.view.set(
        "row", "<div><input rel='dombridge edit' name=day class=date value=2030-05-10></div>");
    page.click(".date:visible");
    live.assertLive("main p");
    page.click(".flatpickr-calendar.open [aria-label='May 20, 2030']");
    assertThat(live.view.nextEvent().value()).isEqualTo("2030-05-20");

    live.view.set("row", "");
    assertThat(page.locator("input, .flatpickr-wrapper, .flatpickr-calendar")).hasCount(0);
    live.assertLive("main p");
  }
}
