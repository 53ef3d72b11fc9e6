package dombridge.demo.desk;

import static dombridge.demo.desk.Desk.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.testing.Patch;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignInViewTest {
  @AutoClose private final TestHub test = Desk.start();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/desk?q=a%26b+c&sort=-priority&page=2",
        "/desk/tickets/7?edit=on",
        "/desk/chat",
        "/desk/tickets/new",
        "/desk/dashboard"
      })
  void aStrangerSignsInAndComesBack(String address) {
    TestPage page = test.visit(address);
    assertThat(page.text("h1")).isEqualTo("Sign in");

    page.submit("sign-in", Map.of("name", " Agent", "password", "demo"));
    assertThat(page.takePatches()).containsExactly(Patch.signIn("agent", address));
  }

  @Test
  void aWrongNameAndAWrongPasswordGetTheSameAnswer() {
    TestPage page = test.visit("/desk");
    for (Map<String, String> form :
        List.of(
            Map.of("name", "manager", "password", "guess"),
            Map.of("name", "nobody", "password", "demo"),
            Map.<String, String>of())) {
      assertThat(refusal(() -> page.submit("sign-in", form)).fields())
          .isEqualTo(Map.of("password", "The name or the password is wrong."));
    }
    assertThat(page.takePatches()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "https://example.com/desk",
        "//example.com",
        "/desk/sign-in",
        "/desk/../board",
        ""
      })
  void signingInLeadsNowhereButToTheDesk(String next) {
    assertThat(test.visitAs("agent", SignInView.leadingTo(next)).address()).isEqualTo("/desk");
  }

  @Test
  void aUserOfAnotherApplicationIsNotStaff() {
    assertThat(test.visitAs("customer", "/desk/tickets/7").text("h1")).isEqualTo("Sign in");
  }

  @Test
  void staffSignOut() {
    TestPage page = test.visitAs("agent", "/desk/chat");
    page.click("sign-out");
    assertThat(page.isOpen()).isFalse();
  }
}
