package dombridge.hub.internal.form;

import static dombridge.hub.internal.form.Forms.errors;
import static dombridge.hub.internal.form.Forms.input;
import static dombridge.hub.internal.form.Forms.submit;
import static java.lang.annotation.RetentionPolicy.RUNTIME;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dombridge.hub.FormFile;
import dombridge.hub.HubConfig;
import dombridge.hub.HubException;
import dombridge.hub.testing.TestHub;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.Validation;
import jakarta.validation.Validator;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.lang.annotation.Retention;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.validator.messageinterpolation.ParameterMessageInterpolator;
import org.junit.jupiter.api.Test;

/** Runs with Hibernate Validator and no expression language; the browser tests have one. */
class BeanValidationTest {
  record Line(
      @Size(min = 2, message = "short") @NotBlank(message = "blank") String partNo,
      @Min(value = 1, message = "few") int qty) {}

  record Order(
      @NotBlank(message = "blank") String name,
      @Valid @NotNull(message = "none") Line main,
      @Size(max = 1, message = "many") List<@Valid @NotNull(message = "none") Line> lines,
      Set<@Valid Line> spares,
      Optional<@Valid Line> extra,
      List<@Min(value = 1, message = "few") Integer> sizes,
      Line unchecked) {}

  private static final String ORDER =
      "{'sizes[a]':'1','sizes[b]':'0','lines[k7].part-no':'','lines[k7].qty':'1','lines[k2].part-no':'AB',"
          + "'lines[k2].qty':'%s','spares[x].part-no':'A','spares[x].qty':'1','extra.part-no':'AB','extra.qty':'0',"
          + "'main.part_no':'A','main.qty':'1','name':' ','unchecked.qty':'0'}";

  @Test
  void violationsHaveThePagesNamesAndOrder() {
    assertThat(errors(() -> submit(ORDER.formatted("0"), Order.class)))
        .containsExactly(
            "sizes[b]: few",
            "lines[k7].part-no: blank",
            "lines[k2].qty: few",
            "spares[x].part-no: short",
            "extra.qty: few",
            "main.part_no: short",
            "name: blank",
            "lines: many");
  }

  @Test
  void aFieldThatDoesNotFitHidesNoViolation() {
    assertThat(errors(() -> submit(ORDER.formatted("x"), Order.class)))
        .containsExactly(
            "sizes[b]: few",
            "lines[k7].part-no: blank",
            "lines[k2].qty: Enter a whole number.",
            "spares[x].part-no: short",
            "extra.qty: few",
            "main.part_no: short",
            "name: blank",
            "lines: many");
  }

  @Retention(RUNTIME)
  @Constraint(validatedBy = Ascending.Check.class)
  @interface Ascending {
    String message() default "End after you start.";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    class Check implements ConstraintValidator<Ascending, Span> {
      @Override
      public boolean isValid(Span span, ConstraintValidatorContext context) {
        return span.from() < span.to();
      }
    }
  }

  @Ascending
  record Span(int from, int to) {}

  @Test
  void aConstraintOnARecordNamesItsGroupOrIsTheFormsMessage() {
    record Spans(List<@Valid Span> spans) {}
    assertThat(errors(() -> submit("{'spans[a].from':'2','spans[a].to':'1'}", Spans.class)))
        .containsExactly("spans[a]: End after you start.");
    assertThatThrownBy(() -> submit("{'from':'2','to':'1'}", Span.class))
        .isInstanceOf(HubException.class)
        .hasMessage("End after you start.");
    assertThat(errors(() -> submit("{'from':'2','to':'1'}", Span.class)))
        .containsExactly("*: End after you start.");
  }

  record Signup(
      @NotBlank(message = "blank") String name,
      @NotBlank(message = "blank") String password,
      String again,
      @NotEmpty(message = "none") List<FormFile> photos,
      @AssertTrue(message = "tick") boolean terms) {
    @AssertTrue(message = "differ")
    boolean isMatching() {
      return password.equals(again);
    }
  }

  @Test
  void anInputIsNotBlamedForThePasswordsAndFilesThatItNeverCarries() {
    assertThat(input("{'name':'a','photos':[],'terms':'on'}", Signup.class).password()).isNull();
    assertThat(errors(() -> input("{'name':''}", Signup.class)))
        .containsExactly("name: blank", "terms: tick");
    assertThat(
            errors(
                () -> submit("{'name':'a','password':'','again':'b','terms':'on'}", Signup.class)))
        .containsExactly("password: blank", "photos: none", "matching: differ");
  }

  record Login(@NotBlank(message = "blank") String name, String password) {
    Login {
      if (password.length() < 8) {
        throw HubException.invalid(Map.of("password", "short"));
      }
    }
  }

  @Test
  void aConstructorThatNeedsThePasswordDoesNotStopLiveValidation() {
    assertThat(errors(() -> input("{'name':''}", Login.class))).containsExactly("name: blank");
    assertThat(errors(() -> input("{'name':'a'}", Login.class)))
        .containsExactly("password: Fill in this field.");
    assertThat(errors(() -> submit("{'name':'','password':'a'}", Login.class)))
        .containsExactly("name: blank", "password: short");
  }

  record Named(@NotBlank String name) {}

  private static String submitBlank(Consumer<HubConfig> configure) {
    try (TestHub test = TestHub.start(configure)) {
      test.hub().dom("a").on("do", event -> event.form(Named.class));
      // A sender that claims another type than "submit" is checked all the same.
      test.openPage().fire("do", "a", Map.of("type", "input", "form", Map.of()));
      return "accepted";
    } catch (HubException refused) {
      return refused.fields().get("name");
    }
  }

  @Test
  void aSettingTurnsItOffOrGivesAValidator() {
    var german = new ParameterMessageInterpolator(Set.of(Locale.GERMAN), Locale.GERMAN, false);
    Validator own =
        Validation.byDefaultProvider()
            .configure()
            .messageInterpolator(german)
            .buildValidatorFactory()
            .getValidator();

    assertThat(submitBlank(config -> {})).isNotEqualTo("accepted");
    assertThat(submitBlank(config -> config.beanValidation(false))).isEqualTo("accepted");
    assertThat(submitBlank(config -> config.validator(() -> own)))
        .isEqualTo("darf nicht leer sein");
  }
}
