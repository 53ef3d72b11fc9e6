package dombridge.browser.engines;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.libraries.Library;
import dombridge.browser.libraries.TickingView;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.RegisterExtension;

/** The core of the tests in {@code dombridge.browser.libraries}, with all libraries in one page. */
class LibrariesInEnginesIT {
  private static final String BODY =
      """
      <p id=tick>${tick}</p>
      <button id=open data-bs-toggle=modal data-bs-target=#editor>Edit</button>
      <div id=editor class=modal tabindex=-1><div class=modal-dialog>
        <form class=modal-content rel="dombridge press" x-data="{ more: false, note: 'Late' }">
          <h5>${tick}</h5>
          <button id=save>Save</button>
          <button id=more type=button @click="more = true">More</button>
          <div x-show=more><input name=note x-model=note></div>
          <sl-input name=guest help-text="${tick}"></sl-input>
          <div><input name=day value=2030-05-10></div>
        </form>
      </div></div>
      <script>flatpickr("[name=day]", { static: true, animate: false })</script>""";

  @RegisterExtension final Tab tab = new Tab();

  record Booking(String note, String guest, String day) {}

  @InEveryEngine
  void widgetsInAModalOutlastRedrawsAndTheirFormIsSent(Engine engine) throws InterruptedException {
    var view = new TickingView();
    String tags =
        Stream.of(Library.values())
            .map(each -> each.serve(tab::serve))
            .collect(Collectors.joining());
    tab.hub().view("/page.html", view.drawing(Tab.HEAD.replace("<body>", tags + "<body>") + BODY));
    tab.open(engine, "");
    awaitRedraws();

    tab.click("#open").await("$('#editor').checkVisibility()", true);
    tab.expect("$('[name=note]').checkVisibility()", false);
    tab.click("#more").await("$('[name=note]').checkVisibility()", true);
    tab.run("$('sl-input').focus()").type("Ada");
    awaitRedraws();
    tab.type(" L.").click("[name=day]");
    awaitRedraws();
    tab.expect("$('h5').textContent == $('#tick').textContent", true)
        .expect("$$('.modal.show, .modal-backdrop, .flatpickr-calendar.open').length", 3)
        .expect("$('[name=note]').checkVisibility()", true)
        .click("[aria-label='May 20, 2030']");
    awaitRedraws();

    tab.click("#save");
    assertThat(view.nextEvent().form(Booking.class))
        .isEqualTo(new Booking("Late", "Ada L.", "2030-05-20"));
    tab.sync().expect("$$('dombridge-notice').map(each => each.textContent)", List.of());
  }

  private void awaitRedraws() {
    int last = (int) tab.eval("+$('#tick').textContent") + 3;
    tab.await("$('#tick').textContent >= " + last, true);
  }
}
