package dombridge.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.containsString;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import dombridge.hub.testing.TestHub;
import dombridge.hub.testing.TestPage;
import jakarta.servlet.Filter;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.web.servlet.AbstractFilterRegistrationBean;
import org.springframework.boot.web.servlet.ServletContextInitializerBeans;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.RequestBuilder;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.web.context.WebApplicationContext;

/** The test kit and MockMvc, with no web server. */
@SpringBootTest(classes = Backoffice.class, properties = "spring.main.lazy-initialization=true")
class TestKitIT {
  private static final Map<String, String> EVE = Map.of("name", "Eve");

  @Autowired TestHub test;
  @Autowired WebApplicationContext context;

  @Test
  void aPageHasTheAuthoritiesOfTheApplicationsUser() {
    assertThat(test.openPageAs("ada").submit("file", EVE).json()).isEqualTo("\"Eve true\"");
    assertThatThrownBy(() -> test.openPageAs("stranger").submit("file", EVE))
        .hasRootCauseInstanceOf(AccessDeniedException.class)
        .asString()
        .contains("FORBIDDEN");
    assertThatThrownBy(() -> test.openPage().submit("file", EVE))
        .asString()
        .contains("UNAUTHORIZED");
  }

  @Test
  @WithMockUser(username = "zoe", roles = "CLERK")
  void orThoseOfTheTestsOwn() {
    assertThat(test.openPage().click("who").json()).contains("zoe zoe");
    assertThat(test.visitAs("zoe", "/secret").text("p")).isEqualTo("for clerks");
    assertThatThrownBy(() -> test.visitAs("bob", "/secret")).asString().contains("FORBIDDEN");
  }

  @Test
  void aComponentIsATemplateWithinATemplateAndLoadsAsItsUser() {
    TestPage clerk = test.visitAs("ada", "/items/counter");

    clerk.click("add");
    clerk.press("key", "Enter");
    clerk.scrollIntoView("row");
    clerk.drop("row", "4");

    clerk.awaitText("main p", "8 LOADED for clerks");
    test.visitAs("stranger", "/items/counter").awaitText("main p", "0 FAILED null");
  }

  @Test
  void closingItClosesOnlyItsPages() {
    TestPage page = test.visit("/items/7");

    test.close();

    assertThat(page.isOpen()).isFalse();
    assertThat(test.visit("/items/7").follow("<a b>").text("#bean")).isEqualTo("hello");
  }

  @Test
  void mockMvcGetsAFirstPaintAndTheScript() throws Exception {
    // The filters that @AutoConfigureMockMvc adds, whose package differs between Boot's versions.
    Filter[] filters =
        new ServletContextInitializerBeans(context)
            .stream()
                .filter(AbstractFilterRegistrationBean.class::isInstance)
                .map(each -> ((AbstractFilterRegistrationBean<?>) each).getFilter())
                .toArray(Filter[]::new);
    MockMvc mvc = MockMvcBuilders.webAppContextSetup(context).addFilters(filters).build();

    RequestBuilder secret = get("/secret");
    var asClerk = SecurityMockMvcRequestPostProcessors.user("zoe").roles("CLERK");

    mvc.perform(servlets -> asClerk.postProcessRequest(secret.buildRequest(servlets)))
        .andExpect(content().string(containsString("for clerks")));
    mvc.perform(secret).andExpect(status().isFound());
    mvc.perform(get("/dombridge/bridge.js")).andExpect(status().isOk());
  }
}
