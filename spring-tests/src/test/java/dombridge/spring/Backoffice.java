package dombridge.spring;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.springframework.security.config.Customizer.withDefaults;

import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Loading;
import dombridge.hub.Saved;
import dombridge.hub.Tab;
import dombridge.hub.View;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseBuilder;
import org.springframework.jdbc.datasource.embedded.EmbeddedDatabaseType;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.savedrequest.HttpSessionRequestCache;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.i18n.CookieLocaleResolver;

/** An application that differs from the example wherever it can. Visitors may connect to it. */
@Configuration(proxyBeanMethods = false)
@EnableAutoConfiguration
@EnableMethodSecurity
@Import({
  Backoffice.Listeners.class,
  Backoffice.Pages.class,
  SessionTimeouts.class,
  PlainPasswords.class
})
class Backoffice {
  public record Visitor(String name) {
    public String getName() {
      return name;
    }
  }

  interface Desk {
    void who(DomEvent event);

    void file(DomEvent event, Visitor form);

    void draw(DomEvent event);

    void upload(Visitor form);

    void export(DomEvent event);

    CompletableFuture<String> later();

    CompletableFuture<String> deniedLater();

    String secret();
  }

  static class Listeners implements Desk {
    private final Templates templates;

    Listeners(Templates templates) {
      this.templates = templates;
    }

    @Override
    @OnDom("who")
    @OnDom(kind = "dom-ready")
    public void who(DomEvent event) {
      event.reply(event.user() + " " + thisThread());
    }

    @Override
    @OnDom("file")
    @Transactional
    @PreAuthorize("hasRole('CLERK') and #form.name != 'nobody'")
    public void file(DomEvent event, Visitor form) {
      event.reply(
          form.name() + " " + TransactionSynchronizationManager.isActualTransactionActive());
    }

    @Override
    @OnDom("draw")
    public void draw(DomEvent event) {
      event.reply(sample(templates));
    }

    @Override
    @OnDom(value = "upload", uploads = 1000)
    @PreAuthorize("hasRole('CLERK') and #form.name != 'nobody'")
    public void upload(Visitor form) {}

    @Override
    @OnDom("export")
    public void export(DomEvent event) {
      event.page().download("a.txt", "text/plain", out -> out.write(thisThread().getBytes(UTF_8)));
    }

    @Override
    @OnDom("later")
    public CompletableFuture<String> later() {
      return CompletableFuture.supplyAsync(() -> "done");
    }

    @Override
    @OnDom("denied-later")
    public CompletableFuture<String> deniedLater() {
      return CompletableFuture.supplyAsync(
          () -> {
            throw new AccessDeniedException("on purpose");
          });
    }

    @Override
    @PreAuthorize("hasRole('CLERK')")
    public String secret() {
      return "for clerks";
    }
  }

  @RestController
  static class Pages {
    private final Templates templates;

    Pages(Templates templates) {
      this.templates = templates;
    }

    @GetMapping("/items/new")
    String newItem() {
      return sample(templates).markup();
    }
  }

  static final class Views {
    Views(Hub hub, Templates templates, Desk desk) {
      hub.view(
          "/items/{name}",
          tab -> {
            String[] heard = {""};
            tab.on("changed", event -> heard[0] = thisThread());
            return () ->
                Html.of(
                    "<p id='heard'>{}</p><p id='drawn'>{} {}</p>{}",
                    heard[0],
                    thisThread(),
                    tab.locale(),
                    sample(templates));
          });
      hub.view(
          "/draft",
          tab -> {
            Saved<LocalDate> due = tab.saved("due", LocalDate.class, null);
            tab.dom("due").on("do", event -> due.set(LocalDate.EPOCH));
            return () -> Html.of("<p rel='dombridge due'>{} {}</p>", due.get(), tab.zone());
          });
      hub.view(
          "/items/counter",
          tab ->
              () ->
                  templates.render(
                      "counter :: page",
                      Map.of("counter", tab.component("a", own -> counter(own, templates, desk)))));
      hub.view("/secret", tab -> () -> Html.of("<p>{}</p>", desk.secret()));
    }
  }

  private static View counter(Tab tab, Templates templates, Desk desk) {
    int[] count = {0};
    Loading<String> secret = tab.load(desk::secret);
    tab.dom("add").on("do", event -> count[0]++);
    tab.dom("key").on("keydown", event -> count[0]++);
    tab.dom("row").on("visible", event -> count[0] += event.value(int.class));
    tab.dom("row").on("drop", event -> count[0] += event.dragged(int.class));
    return () ->
        templates.render(
            "counter :: counter",
            Map.of("count", count[0], "loaded", secret.state() + " " + secret.value()));
  }

  @Bean
  Views views(Hub hub, Templates templates, Desk desk) {
    return new Views(hub, templates, desk);
  }

  @Bean
  String greeting() {
    return "hello";
  }

  @Bean
  LocaleResolver localeResolver() {
    return new CookieLocaleResolver("language");
  }

  /** It has no order, so it is as late in the chain as an application's filter can be. */
  @Bean
  Filter turnstile() {
    return (request, response, chain) -> {
      if (((HttpServletRequest) request).getHeader("X-No-Roles") != null) {
        String user = SecurityContextHolder.getContext().getAuthentication().getName();
        SecurityContextHolder.setContext(
            new SecurityContextImpl(
                UsernamePasswordAuthenticationToken.authenticated(user, null, List.of())));
      }
      String status = ((HttpServletRequest) request).getHeader("X-Turn-Away");
      if (status == null) {
        chain.doFilter(request, response);
      } else {
        ((HttpServletResponse) response).sendError(Integer.parseInt(status));
      }
    };
  }

  @Bean
  SecurityFilterChain security(HttpSecurity http) throws Exception {
    return http.authorizeHttpRequests(
            rules -> {
              rules.requestMatchers("/dombridge/**").permitAll();
              rules
                  .requestMatchers(request -> request.getHeader("X-Members-Only") != null)
                  .authenticated();
              rules.anyRequest().permitAll();
            })
        // Unlike the default, this one saves every request.
        .requestCache(cache -> cache.requestCache(new HttpSessionRequestCache()))
        .sessionManagement(management -> management.maximumSessions(-1))
        .formLogin(withDefaults())
        .logout(logout -> logout.invalidateHttpSession(false))
        .build();
  }

  @Bean
  UserDetailsService users() {
    return new InMemoryUserDetailsManager(
        List.of(
            User.withUsername("ada").password("{noop}password").roles("CLERK").build(),
            User.withUsername("bob").password("{noop}password").roles("GUEST").build()));
  }

  @Bean
  DataSource database() {
    return new EmbeddedDatabaseBuilder()
        .setType(EmbeddedDatabaseType.H2)
        .generateUniqueName(true)
        .addScript("org/springframework/session/jdbc/schema-h2.sql")
        .build();
  }

  private static Html sample(Templates templates) {
    return templates.render(
        "sample :: all", Map.of("name", "<a b>", "visitor", new Visitor("Eve")));
  }

  private static String thisThread() {
    return SecurityContextHolder.getContext().getAuthentication().getName()
        + " "
        + LocaleContextHolder.getLocale();
  }
}
