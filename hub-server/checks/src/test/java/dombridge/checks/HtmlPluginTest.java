package dombridge.checks;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.hub.support.Manual;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles sources with the plugin on the processor path. A comment such as {@code // error: text}
 * says what must be reported on its line, and nothing else may be.
 */
class HtmlPluginTest {
  private static final Pattern EXPECTATION = Pattern.compile("// (error|warning): (.*)");

  private static final String START =
      """
      import static dombridge.hub.Html.of;
      import dombridge.hub.Html;
      import java.util.*;
      import java.util.function.*;
      class Sample {
        static final String ROW = "<li>{}" + "</li>";
        static final int LEVEL = 2;
        <N extends Number, S extends CharSequence> void draw(
            String name, int n, boolean on, Object any, String[] names, N number, S text) {
      """;

  @TempDir Path folder;

  @Test
  void theNumberOfArguments() throws IOException {
    assertStatements(
        """
        Html.of("<p>{} {}</p>", name, n);
        Html.of("<p>{} {}</p>", name); // error: has 2 {} slot(s) but got 1 argument(s)
        Html.of("<p></p>", name); // error: has 0 {} slot(s) but got 1
        of("{}"); // error: but got 0
        dombridge.hub.Html.of(ROW); // error: but got 0
        Html.of(Sample.ROW + "<h" + LEVEL + ">" + '{' + '}', name); // error: has 2
        Html.of((String) (Object) (ROW).concat("{}"), name); // error: has 2
        Html.of(on ? "{}" : "<p>", name); // error: has 0
        Html.of(switch (n) { case 1 -> "{}"; case 2 -> ""; default -> throw new Error(); }, n); // error: has 0
        Html.of((on ? "<a href='" : "<b>") + "{}" + (on ? "'>" : "</b>"), name);
        String local = "<b>{}</b>";
        Html.of(local, name, name); // error: but got 2
        String reused = "{}";
        Html.of(reused, name);
        reused = "{}{}";
        Html.of(reused, name, name);
        Html.of(name, 1, 2);
        Function<String, Html> lambda = each -> Html.of("<li>", each); // error: has 0
        List.of(1).stream().map(each -> Html.of("{}", Html.of("{}"))); // error: but got 0
        new Object() { Html field = Html.of("{}"); }; // error: but got 0
        Html.of(
            "<p>{}</p>", // error: but got 2
            name,
            name);
        """);
  }

  @Test
  void anArrayOrALoneNullAsTheArguments() throws IOException {
    assertStatements(
        """
        Html.of("{}{}{}", (Object[]) names);
        Html.of("<p class={}>", (Object[]) names); // error: unquoted
        Html.of("{}{}", new Object[] {name, n});
        Html.of("{}", new Object[] {name, n}); // error: but got 2
        Html.of("{}{}", new Object[2]);
        Html.of("{}", (Object) names);
        Html.of("{}{}", new int[] {1, 2}); // error: but got 1
        Html.of("{}", (Object[]) null);
        Html.of("{}", null); // warning: non-varargs
        Html.of("{}{}", // error: but got 1
            null); // warning: non-varargs
        """);
  }

  @Test
  void unsafeSlots() throws IOException {
    assertStatements(
        """
        Html.of("<a onclick='go({})'>", n); // error: not safe in the attribute onclick
        Html.of("<script>{}</script>", n); // error: inside <script>
        Html.of("<a href='"); // error: ends inside the attribute href
        Html.of(/* // error: See its line 2: <p class={}> */ \"""
            <h1>{}</h1>
              <p class={}>
            \""", name, name);
        """);
  }

  @Test
  void aStyleSlotTakesWhatMayBeANumber() throws IOException {
    assertStatements(
        """
        String bar = "<i title='{}' style='width:{}%;top:{}px'>{}</i>";
        Html.of(bar, name, n, 1.5f, name);
        Html.of(bar, name, any, number, name);
        Html.of(bar, name, java.math.BigDecimal.ONE, (Comparable<?>) any, name);
        Html.of(bar, name, List.of(1).get(0), on ? 1 : 2.5, name);
        Html.of(bar, name, n,
            name, // error: Only a number is allowed in the attribute style, not java.lang.String
            name);
        Html.of(bar, name, 'c', n, name); // error: not char
        Html.of(bar, name, null, n, name); // error: not null
        Html.of(bar, name, text, n, name); // error: not S
        Html.of(bar, name, Optional.of(n), n, name); // error: not java.util.Optional
        Html.of(bar, new Object[] {name, on, n, name}); // error: not boolean
        """);
  }

  @Test
  void aValueThatIsJoinedIn() throws IOException {
    assertStatements(
        """
        Html.of("<p>" + name + "</p>"); // warning: a user's text could become markup
        Html.of("<h" + n + ">"); // warning: @SuppressWarnings("JoinedTemplate")
        Html.of("<p>%s</p>".formatted(name)); // warning: joined
        Html.of(String.format(Locale.ROOT, "<p>%s</p>", name).strip()); // warning: joined
        Html.of("<p>".concat(name)); // warning: joined
        Html.of(name.concat("</p>")); // warning: joined
        Html.of("<p>NAME</p>".replace("NAME", name)); // warning: joined
        Html.of(String.join("", "<p>", name)); // warning: joined
        Html.of(java.text.MessageFormat.format("<p>{0}</p>", name)); // warning: joined
        Html.of(on ? "<p>" : "<p>" + name); // warning: joined
        String joined = "<p>" + name;
        var copy = joined;
        Supplier<Html> later = () -> Html.of(copy); // warning: joined
        String grown = "<ul>";
        for (String each : names) { grown += "<li>" + each; }
        Html.of(grown); // warning: joined
        var builder = new StringBuilder("<p>");
        builder.append("<b>").append(name);
        Html.of(builder.toString()); // warning: joined
        for (int i = 0; i < n; i++) { Html.of("<p id=a" + i + ">"); } // warning: joined
        for (String each : names) { Html.of("<p>" + each); } // warning: joined
        """);
  }

  @Test
  void constantsMayBeJoined() throws IOException {
    assertStatements(
        """
        Html.of(name);
        Html.of(name.strip());
        Html.of("<h" + (LEVEL + 1) + ">{}" + (on ? "<br>" : ""), name);
        Html.of(String.format(Locale.ROOT, "<h%d>%s", LEVEL, ROW), name);
        Html.of("<tr>" + "<td>{}".repeat(n), (Object[]) names);
        String grown = "<p>";
        if (on) { grown += "<br>"; }
        Html.of(grown + grown);
        Html.of(new StringBuilder(n).append(ROW).toString(), name);
        Html.of("{}", "Hello " + name);
        """);
  }

  @Test
  void theWarningCanBeSuppressedAndAnErrorCannot() throws IOException {
    assertReports(
        """
        import dombridge.hub.Html;
        class Sample {
          @SuppressWarnings({"unused", "JoinedTemplate"})
          Html onMethod(String tag) {
            Html.of("{}"); // error: but got 0
            return Html.of("<" + tag + ">");
          }
          Html onVariable(String tag) {
            @SuppressWarnings("JoinedTemplate") String template = "<" + tag + ">";
            Html.of(template);
            return Html.of("<" + tag + ">"); // warning: joined
          }
        }
        @SuppressWarnings("JoinedTemplate")
        class Second {
          Html onClass(String tag) { return Html.of("<" + tag + ">"); }
        }
        """);
  }

  @Test
  void anotherClassNamedHtmlIsLeftAloneAndEachClassOfAFileIsCheckedOnce() throws IOException {
    assertReports(
        """
        class Sample extends Html {
          Object other(String name) { return Html.of("{}" + name, Html.of("{}")); }
          Object ours = dombridge.hub.Html.of("{}"); // error: but got 0
        }
        class Html {
          static Object of(String template, Object... arguments) {
            return dombridge.hub.Html.of("", 1); // error: but got 1
          }
        }
        """);
  }

  @Test
  void codeThatDoesNotCompileGetsOnlyJavacsOwnErrors() throws IOException {
    assertStatements(
        """
        Html.of(); // error: cannot be applied
        Html.of(absent, 1); // error: cannot find symbol
        Html.of("<i style='top:{}'>{}", absent()); // error: cannot find symbol
        """);
  }

  @Test
  void aSoundProgramBuildsBesideAProcessorWithEveryWarningAsAnError() throws IOException {
    Files.writeString(folder.resolve("package-info.java"), "/** Empty. */ package shop;");
    String source = "class Sample { Object html = dombridge.hub.Html.of(Generated.ROW, 1); }";
    String generator = Generator.class.getName();

    assertReports(source, "-Werror", "-processor", generator);
    assertThat(folder.resolve("Sample.class")).exists();
    Files.delete(folder.resolve("Generated.java"));
    Files.delete(folder.resolve("Generated.class"));
    assertReports(source.replace(", 1", "") + " // error: but got 0", "-processor", generator);
  }

  @Test
  void itNeedsNoAnnotationProcessing() throws IOException {
    assertReports(
        "class Sample { Object o = dombridge.hub.Html.of(\"{}\"); } // error: got 0", "-proc:none");
  }

  @Test
  void theManualsSamplesAreTheExamplesLinesAndTheseMessages() throws IOException {
    Manual manual = Manual.page("docs/checks.md");
    assertThat(Manual.page("spring-example/pom.xml").text())
        .containsIgnoringWhitespaces(manual.samples("xml").get(0));
    assertStatements(manual.samples("java").get(0));
  }

  /** Writes a class with a constant, as processors do. */
  @SupportedAnnotationTypes("*")
  public static final class Generator extends AbstractProcessor {
    private boolean isDone;

    @Override
    public SourceVersion getSupportedSourceVersion() {
      return SourceVersion.latest();
    }

    @Override
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
      if (!isDone) {
        isDone = true;
        try (Writer out = processingEnv.getFiler().createSourceFile("Generated").openWriter()) {
          out.write("class Generated { static final String ROW = \"<li>{}\"; }");
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
      return false;
    }
  }

  private void assertStatements(String statements) throws IOException {
    assertReports(START + statements + "}}");
  }

  private void assertReports(String source, String... flags) throws IOException {
    List<String> lines = source.lines().toList();
    List<String> reported = new ArrayList<>();
    for (Diagnostic<?> each : compile(source, flags)) {
      String kind = each.getKind() == Diagnostic.Kind.ERROR ? "error" : "warning";
      String message = each.getMessage(Locale.ROOT);
      String wanted = expectation(lines.get((int) Math.max(0, each.getLineNumber() - 1)));
      boolean fits = wanted.startsWith(kind) && message.contains(wanted.split(": ", 2)[1]);
      reported.add(each.getLineNumber() + " " + (fits ? wanted : kind + ": " + message));
    }
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (!expectation(lines.get(i)).isEmpty()) {
        expected.add(i + 1 + " " + expectation(lines.get(i)));
      }
    }
    assertThat(reported).containsExactlyInAnyOrderElementsOf(expected);
  }

  private static String expectation(String line) {
    var comment = EXPECTATION.matcher(line);
    return comment.find() ? comment.group().substring(3).replaceFirst(" \\*/.*", "") : "";
  }

  private List<Diagnostic<? extends JavaFileObject>> compile(String source, String... flags)
      throws IOException {
    Files.writeString(folder.resolve("Sample.java"), source);
    // As in a user's build, JetBrains' annotations and JSpecify are on neither path.
    String path =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(each -> !each.contains("jspecify") && !each.contains("jetbrains"))
            .collect(Collectors.joining(File.pathSeparator));
    List<String> options = new ArrayList<>(List.of(flags));
    options.addAll(List.of("-Xlint:all,-path", "-d", folder.toString()));
    options.addAll(List.of("-classpath", path, "-processorpath", path));
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    var diagnostics = new DiagnosticCollector<JavaFileObject>();
    try (var files = javac.getStandardFileManager(null, null, null);
        Stream<Path> all = Files.list(folder)) {
      List<Path> sources = all.filter(each -> each.toString().endsWith(".java")).toList();
      javac
          .getTask(
              null, files, diagnostics, options, null, files.getJavaFileObjectsFromPaths(sources))
          .call();
    }
    return diagnostics.getDiagnostics();
  }
}
