package dombridge.hub.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.support.Manual;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class FormsManualTest {
  record Line(@NotBlank String sku, @Min(1) int count) {}

  record Order(@NotBlank @Email String email, List<@Valid Line> lines) {}

  @Test
  void theSampleTakesAnOrder() {
    Manual.page("docs/forms.md").assertJavaSamplesAreIn(getClass());
    Set<String> blocked = Set.of("eve@example.com");
    try (TestHub test = TestHub.start()) {
      Hub hub = test.hub();
      hub.dom("order").on("input", event -> event.form(Order.class));
      hub.dom("order")
          .on(
              "do",
              event -> {
                Order order = event.form(Order.class);
                if (blocked.contains(order.email())) {
                  throw HubException.invalid(Map.of("email", "This address cannot order."));
                }
                event.page().reset("#order").notice("Thank you for your order.");
              });
      TestPage page = test.openPage();

      assertThat(errors(() -> page.input("order", "email", order("ada", "0"))))
          .containsOnlyKeys("email", "lines[0].count");
      assertThat(errors(() -> page.submit("order", order("eve@example.com", "1"))))
          .isEqualTo(Map.of("email", "This address cannot order."));
      page.submit("order", order("ada@example.com", "1"));
      assertThat(page.takePatches()).endsWith(Patch.notice("Thank you for your order."));
    }
  }

  private static Map<String, String> order(String email, String count) {
    return Map.of("email", email, "lines[0].sku", "A", "lines[0].count", count);
  }

  private static Map<String, String> errors(Runnable action) {
    return catchThrowableOfType(HubException.class, action::run).fields();
  }
}
