package dombridge.hub.docs;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.Html;
import dombridge.hub.Tab;
import dombridge.hub.View;
import dombridge.hub.support.Manual;
import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** Runs the samples of docs/testing.md. */
class TestingManualTest {
  record Signup(String email) {}

  private static final class CartView implements View {
    private final Map<String, Integer> counts = new TreeMap<>(Map.of("tea", 1, "toast", 1));

    CartView(Tab tab) {
      tab.dom("more").on("do", event -> counts.merge(event.value(), 1, Integer::sum));
      tab.dom("order").on("do", event -> event.page().notice("Thank you!").navigate("/orders/1"));
    }

    @Override
    public Html render() {
      return Html.of(
          "{}<form rel='dombridge order'><input name='address'></form>",
          counts.keySet().stream().map(this::row));
    }

    private Html row(String item) {
      return Html.of(
          "<p id='{}'><output>{}</output><button rel='dombridge more' value='{}'>+</button></p>",
          item,
          counts.get(item),
          item);
    }
  }

  @Test
  void theSamplesAreThese() {
    Manual.page("docs/testing.md").assertJavaSamplesAreIn(getClass());
  }

  @Test
  void aView() {
    try (TestHub test = TestHub.start()) {
      test.hub().view("/cart", CartView::new);
      TestPage page = test.visitAs("ada", "/cart");

      page.within("#tea").click("more");
      assertThat(page.texts("output")).containsExactly("2", "1");

      page.submit("order", Map.of("address", "1 Main St"));
      assertThat(page.address()).isEqualTo("/orders/1");
      assertThat(page.notices()).containsExactly("Thank you!");
    }
  }

  @Test
  void plainPages() {
    try (TestHub test = TestHub.start()) {
      test.hub()
          .dom("signup")
          .on(
              "do",
              event -> {
                test.hub().pages().text("#newest", event.form(Signup.class).email());
              });
      TestPage ada = test.openPage();
      TestPage bob = test.openPage();

      ada.submit("signup", Map.of("email", "ada@example.com"));

      assertThat(bob.takePatches()).containsExactly(Patch.text("#newest", "ada@example.com"));
    }
  }
}
