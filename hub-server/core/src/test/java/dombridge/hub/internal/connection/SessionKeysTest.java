package dombridge.hub.internal.connection;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.internal.util.Secret;
import dombridge.hub.support.Hubs;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;

class SessionKeysTest {
  private final Secret secret = new Secret(Hubs.SECRET);
  private Instant now = Instant.ofEpochSecond(2_000_000_000);
  private final SessionKeys keys = new SessionKeys(secret, Duration.ofDays(14), () -> now);

  @Test
  void aSignInCarriesAnyUserUntilItsAge() {
    String user = "Åda; Path=/ \r\n. 😀";
    String cookie = signIn(user);
    assertThat(cookie).matches("[\\w.-]+");
    now = now.plus(Duration.ofDays(14)).minusMillis(1);
    assertThat(keys.unseal(cookie).user()).isEqualTo(user);
    assertThat(new SessionKeys(secret, Duration.ofDays(1), () -> now).unseal(cookie)).isNull();
    now = now.plusMillis(1);
    assertThat(keys.unseal(cookie)).isNull();
  }

  @Test
  void nothingElseThatTheHubSignsIsASignIn() {
    String ticket = keys.ticket("key", "ada");
    String eve = signIn("eve");
    String mixed = signIn("ada").split("\\.", -1)[0] + eve.substring(eve.indexOf('.'));
    assertThat(List.of(ticket, mixed, "", ".", "a.b")).map(keys::unseal).containsOnlyNulls();
    assertThat(keys.readTicket(eve)).isNull();
    assertThat(keys.unseal(keys.seal("key"))).isEqualTo(new BrowserSession("key"));
  }

  @Test
  void aTicketLastsTwoMinutes() {
    String ticket = keys.ticket("key", "ada");
    assertThat(keys.readTicket(ticket).key()).isEqualTo("key");
    now = now.plusSeconds(120);
    assertThat(keys.readTicket(ticket)).isNull();
  }

  @Test
  void aTicketAlwaysGivesTheSameSignInAndAnotherTicketAnother() {
    BrowserSession ticket = keys.readTicket(keys.ticket("key", "ada"));
    String cookie = keys.signIn(ticket);
    now = now.plusMillis(1);
    assertThat(keys.signIn(ticket)).isEqualTo(cookie);
    assertThat(keys.unseal(signIn("ada")).key()).isNotIn(keys.unseal(cookie).key(), "key");
  }

  private String signIn(String user) {
    return keys.signIn(keys.readTicket(keys.ticket("key", user)));
  }
}
