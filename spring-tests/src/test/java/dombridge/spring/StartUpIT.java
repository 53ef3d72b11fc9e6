package dombridge.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.DomEvent;
import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.Subscription;
import dombridge.hub.Upload;
import dombridge.hub.internal.connection.Limits;
import dombridge.hub.internal.files.UploadSettings;
import dombridge.hub.support.Hubs;
import dombridge.hub.testing.TestHub;
import dombridge.spring.autoconfigure.DomBridgeAutoConfiguration;
import dombridge.spring.autoconfigure.DomBridgeProperties;
import jakarta.validation.constraints.NotBlank;
import java.io.IOException;
import java.lang.reflect.RecordComponent;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.support.BeanDefinitionBuilder;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.LazyInitializationBeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.context.properties.bind.DataObjectPropertyName;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;

/** Settings and signatures, in contexts with no web server and none of Boot's other beans. */
@SuppressWarnings({"UnusedMethod", "UnusedVariable"})
class StartUpIT {
  private final ApplicationContextRunner runner =
      new ApplicationContextRunner()
          .withConfiguration(AutoConfigurations.of(DomBridgeAutoConfiguration.class))
          .withPropertyValues("dombridge.secret=" + Hubs.SECRET);

  record Note(@NotBlank String text) {}

  static class TakesText {
    @OnDom("a")
    void save(String text) {}
  }

  static class TakesTwoForms {
    @OnDom("a")
    void save(Note one, Note other) {}
  }

  static class ReturnsAViewName {
    @OnDom("a")
    String save() {
      return "orders";
    }
  }

  static class IsPrivate {
    @OnDom("a")
    private void save() {}
  }

  static class HasNoType {
    @OnDom
    void save() {}
  }

  static class HasTwoKinds {
    @OnDom(value = "a", kind = "do input")
    void save() {}
  }

  static class HasNoUploadLimit {
    record Attachments(List<Upload> files) {}

    @OnDom(value = "a", kind = "submit")
    void save(Attachments form) {}
  }

  static class IsFinal {
    @OnDom("a")
    final void save() {}
  }

  static class Notes implements Runnable {
    @OnDom("a")
    void save(Note note, DomEvent event) {}

    @Override
    public void run() {}
  }

  static Stream<Arguments> wrongListeners() {
    var jdkProxy = new ProxyFactory(new Notes());
    return Stream.of(
        Arguments.of(new TakesText(), "TakesText", "String is neither"),
        Arguments.of(new TakesTwoForms(), "TakesTwoForms", "at most one record"),
        Arguments.of(new ReturnsAViewName(), "ReturnsAViewName", "not String"),
        Arguments.of(new IsPrivate(), "IsPrivate", "private"),
        Arguments.of(new HasNoType(), "HasNoType", "element type"),
        Arguments.of(new HasNoUploadLimit(), "HasNoUploadLimit", "uploads ="),
        Arguments.of(new HasTwoKinds(), "HasTwoKinds", "one kind"),
        Arguments.of(new ProxyFactory(new IsFinal()).getProxy(), "IsFinal", "not final"),
        Arguments.of(jdkProxy.getProxy(), "Notes", "interfaces"));
  }

  @ParameterizedTest
  @MethodSource("wrongListeners")
  void aWrongSignatureFailsByName(Object bean, String type, String advice) {
    runner
        .withBean("wrong", Object.class, () -> bean)
        .run(
            context ->
                assertThat(context.getStartupFailure())
                    .hasMessageContainingAll(type + ".save", "\"wrong\"", advice));
  }

  @Test
  void aListenersBeanCannotHaveTheSessionScope() {
    runner
        .withBean("wrong", Notes.class, Notes::new, definition -> definition.setScope("session"))
        .run(
            context ->
                assertThat(context.getStartupFailure()).hasMessageContaining("session scope"));
  }

  @ParameterizedTest
  @CsvSource({"path=live", "max-message=10B", "max-message=4GB", "nats-namespace=a.b"})
  void aWrongPropertyFailsByName(String property) {
    runner
        .withPropertyValues("dombridge." + property)
        .run(
            context ->
                assertThat(context.getStartupFailure())
                    .hasMessageContaining("dombridge." + property.split("=", 2)[0] + " is wrong"));
  }

  @Test
  void propertiesAndCustomizersTakeEffect() {
    runner
        .withPropertyValues("dombridge.internal-events=a,b", "dombridge.bean-validation=false")
        .withBean(HubConfigCustomizer.class, () -> config -> config.internalEvents("c"))
        .withBean(Notes.class)
        .run(
            context -> {
              var page = context.getBean(TestHub.class).openPage();
              for (String name : new String[] {"a", "b", "c"}) {
                assertThatThrownBy(() -> page.request(name, 1)).asString().contains("FORBIDDEN");
              }
              assertThat(page.submit("a", Map.of("text", "")).json()).isNull();
            });
  }

  static class Scanned {
    @Bean
    Subscription page(Hub hub) {
      return hub.view("/lazy", tab -> () -> Html.of("<p>made</p>"));
    }
  }

  @Test
  void aLazyBeanOfAScannedConfigurationThatIsGivenTheHubIsMadeAtOnce() {
    // Known only by its name, a class is read as a scan reads it.
    var byName = BeanDefinitionBuilder.genericBeanDefinition(Scanned.class.getName());
    runner
        .withInitializer(
            context -> {
              ((BeanDefinitionRegistry) context)
                  .registerBeanDefinition("scanned", byName.getBeanDefinition());
              context.addBeanFactoryPostProcessor(new LazyInitializationBeanFactoryPostProcessor());
            })
        .run(
            context ->
                assertThat(context.getBean(TestHub.class).visit("/lazy").text("p"))
                    .isEqualTo("made"));
  }

  @Test
  void aPausedContextKeepsItsHub() {
    runner.run(
        context -> {
          Hub hub = context.getBean(Hub.class);
          hub.handle("echo", String.class, (text, event) -> text);

          context.stop();
          context.start();

          assertThat(hub.request("echo", "a", String.class).join()).isEqualTo("a");
        });
  }

  // They are written a second time, since Spring reads them from annotations for IDEs.
  @Test
  void theDefaultLimitsAreTheHubsOwn() {
    runner.run(
        context -> {
          var given = context.getBean(DomBridgeProperties.class);

          assertThat(
                  new Limits(
                      (int) given.maxMessage().toBytes(),
                      given.maxRate(),
                      given.maxBacklog().toBytes(),
                      given.maxConnections(),
                      given.resumeWindow()))
              .isEqualTo(Limits.DEFAULTS);
          assertThat(given.maxUploadSpace().toBytes()).isEqualTo(UploadSettings.DEFAULT.maxBytes());
        });
  }

  @Test
  void everyPropertyHasMetadataForIdes() throws IOException {
    Map<String, String> descriptions = new HashMap<>();
    for (var file :
        Collections.list(
            getClass()
                .getClassLoader()
                .getResources("META-INF/spring-configuration-metadata.json"))) {
      try (var in = file.openStream()) {
        new ObjectMapper()
            .readTree(in)
            .path("properties")
            .forEach(
                each ->
                    descriptions.put(
                        each.path("name").asText(), each.path("description").asText()));
      }
    }

    assertThat(DomBridgeProperties.class.getRecordComponents())
        .extracting(RecordComponent::getName)
        .map(name -> "dombridge." + DataObjectPropertyName.toDashedForm(name))
        .allSatisfy(name -> assertThat(descriptions.get(name)).as(name).isNotBlank());
  }
}
