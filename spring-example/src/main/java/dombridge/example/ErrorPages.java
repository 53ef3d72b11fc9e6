package dombridge.example;

import dombridge.hub.HubConfig;
import dombridge.spring.HubConfigCustomizer;
import dombridge.spring.Templates;
import java.util.Map;
import org.springframework.stereotype.Component;

/** Gives a view's errors the template that Spring Boot uses for all others. */
@Component
class ErrorPages implements HubConfigCustomizer {
  private final Templates templates;

  ErrorPages(Templates templates) {
    this.templates = templates;
  }

  @Override
  public void customize(HubConfig config) {
    config.errorPage(
        error ->
            templates.render("error", Map.of("status", error.status(), "reason", error.message())));
  }
}
