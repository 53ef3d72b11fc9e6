package dombridge.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.demo.AccountStore.Account;
import dombridge.demo.Accounts.Answer;
import dombridge.demo.Accounts.Credentials;
import dombridge.demo.Accounts.NewPassword;
import dombridge.hub.HubException;
import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AccountsTest {
  private static final Credentials ADA = new Credentials("Ada", "difference engine");

  private final TestHub test = TestHub.start(Modules::configure);
  private final TestPage ada = test.openPage();
  private final TestPage stranger = test.openPage().listen("**");

  @BeforeEach
  void addAda() {
    new AccountStore(test.hub());
    new Accounts(test.hub(), "first", new Passwords(10)).takeOver();
    ada.request("user:add", ADA);
  }

  @AfterEach
  void close() {
    test.close();
  }

  @Test
  void aLoginBelongsToItsSession() {
    assertThat(user(ada.openTab())).isEqualTo("Ada");
    assertThat(user(stranger)).isNull();
    assertThat(code(stranger, "user:changePassword", new NewPassword(ADA.password(), "12345678")))
        .isEqualTo("NOT_LOGGED_IN");

    ada.request("user:logout", null);
    assertThat(user(ada)).isNull();
  }

  @Test
  void wrongInputIsRefusedWithItsReason() {
    assertThat(code(stranger, "user:add", new Credentials("ADA", "12345678"))).isEqualTo("TAKEN");
    assertThat(code(stranger, "user:add", new Credentials("Bob", "short"))).isEqualTo("BAD_DATA");
    assertThat(code(stranger, "user:add", new Credentials(" ", "12345678"))).isEqualTo("BAD_DATA");
    assertThat(code(stranger, "user:add", null)).isEqualTo("BAD_DATA");
    assertThat(code(stranger, "user:login", Map.of("name", "Ada"))).isEqualTo("WRONG_LOGIN");
    assertThat(code(stranger, "user:login", new Credentials("Ada", ""))).isEqualTo("WRONG_LOGIN");
    assertThat(code(stranger, "user:login", new Credentials("Bob", "x"))).isEqualTo("WRONG_LOGIN");
    assertThat(code(ada, "user:changePassword", new NewPassword("guess", "12345678")))
        .isEqualTo("WRONG_LOGIN");
    assertThat(user(stranger)).isNull();
  }

  @Test
  void aNewPasswordEndsTheOldOneAndOtherSessions() {
    TestPage laptop = test.openPage();
    laptop.request("user:login", ADA);

    ada.request("user:changePassword", new NewPassword(ADA.password(), "analytical engine"));

    assertThat(user(ada)).isEqualTo("Ada");
    assertThat(user(laptop)).isNull();
    assertThat(code(laptop, "user:login", ADA)).isEqualTo("WRONG_LOGIN");
    laptop.request("user:login", new Credentials("ada", "analytical engine"));
    assertThat(user(laptop)).isEqualTo("Ada");
  }

  @Test
  void theStoreHoldsSaltedHashesThatNoPageCanReach() {
    ada.request("user:add", new Credentials("Twin", ADA.password()));

    assertThat(hashOf("Ada")).doesNotContain(ADA.password()).isNotEqualTo(hashOf("Twin"));
    assertThat(code(stranger, "store:byName", "Ada")).isEqualTo("FORBIDDEN");
    assertThat(stranger.takeEvents()).isEmpty();
  }

  @Test
  void theNumberOfAccountsIsBounded() {
    for (int i = 1; i < AccountStore.MOST_ACCOUNTS; i++) {
      ada.request("user:add", new Credentials("User " + i, ADA.password()));
    }

    assertThat(code(ada, "user:add", new Credentials("Late", ADA.password()))).isEqualTo("FULL");
  }

  private String hashOf(String name) {
    return test.hub().request("store:byName", name, Account.class).join().hash();
  }

  private static String user(TestPage page) {
    return page.request("user:current", null).data(Answer.class).user();
  }

  private static String code(TestPage page, String name, Object data) {
    return catchThrowableOfType(HubException.class, () -> page.request(name, data)).code();
  }
}
