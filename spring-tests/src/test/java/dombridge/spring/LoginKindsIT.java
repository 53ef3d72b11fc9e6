package dombridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.security.config.Customizer.withDefaults;

import dombridge.hub.DomEvent;
import dombridge.hub.support.RawClient;
import dombridge.spring.RunningApp.Device;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.annotation.Order;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;

/** HTTP Basic and remember-me, in the second of two filter chains. */
class LoginKindsIT {
  private static RunningApp app;

  @BeforeAll
  static void start() {
    app = new RunningApp(List.of(TwoChains.class), "spring.main.lazy-initialization=true");
  }

  @AfterAll
  static void stop() {
    app.close();
  }

  @Test
  void aPageMayLogInWithHttpBasic() {
    assertThat(who(app.newDevice(basic("ada:password")).page())).isEqualTo("ada");
    RawClient refused = app.newDevice(basic("ada:wrong")).socket();
    assertThat(refused.send("{'op':'hello','v':1}").closeCode()).isEqualTo("UNAUTHORIZED");
  }

  @Test
  void aRememberedUserConnectsWithNoSessionAndStaysUntilTheLogout() {
    Device ada = app.logIn("ada");
    assertThat(ada.cookies.remove("JSESSIONID")).isNotNull();

    RawClient page = ada.page();
    assertThat(who(page)).isEqualTo("ada");

    ada.logOut();
    assertThat(page.closeCode()).isEqualTo("UNAUTHORIZED");
  }

  private static String who(RawClient page) {
    return page.request("dombridge:do:who", "{}").path("data").asText();
  }

  private static String basic(String credentials) {
    return "Authorization: Basic "
        + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
  }

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  @Import(PlainPasswords.class)
  static class TwoChains {
    @OnDom("who")
    void who(DomEvent event) {
      event.reply(event.user());
    }

    @Bean
    @Order(1)
    SecurityFilterChain api(HttpSecurity http) throws Exception {
      return http.securityMatcher("/api/**")
          .authorizeHttpRequests(rules -> rules.anyRequest().denyAll())
          .build();
    }

    @Bean
    SecurityFilterChain pages(HttpSecurity http) throws Exception {
      return http.authorizeHttpRequests(rules -> rules.anyRequest().authenticated())
          .formLogin(withDefaults())
          .httpBasic(withDefaults())
          .rememberMe(remember -> remember.alwaysRemember(true))
          .build();
    }

    @Bean
    UserDetailsService users() {
      return new InMemoryUserDetailsManager(
          User.withUsername("ada").password("{noop}password").build());
    }
  }
}
