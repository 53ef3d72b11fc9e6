package dombridge.browser.libraries;

import dombridge.browser.harness.NodeProject;
import java.net.URI;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A library from npm, as its own instructions would have a page load it. */
public enum Library {
  ALPINE,
  BOOTSTRAP,
  FLATPICKR,
  SHOELACE;

  private static final Pattern IMPORT = Pattern.compile("(?:from|import) \"(\\.[^\"]+)\";");
  private static final Pattern TAG_PATH = Pattern.compile("(?:src|href)=/([^>]+)>");

  /** Gives a site the path and the text of each file, and returns the tags for a page's head. */
  public String serve(BiConsumer<String, String> site) {
    Set<String> served = new HashSet<>();
    TAG_PATH
        .matcher(tags())
        .results()
        .forEach(each -> serveWithImports(each.group(1), site, served));
    return tags();
  }

  private String tags() {
    return switch (this) {
      case ALPINE -> "<script defer src=/alpinejs/dist/cdn.min.js></script>";
      case BOOTSTRAP ->
          """
          <link rel=stylesheet href=/bootstrap/dist/css/bootstrap.min.css>
          <script src=/bootstrap/dist/js/bootstrap.bundle.min.js></script>""";
      case FLATPICKR ->
          """
          <link rel=stylesheet href=/flatpickr/dist/flatpickr.min.css>
          <script src=/flatpickr/dist/flatpickr.min.js></script>""";
      case SHOELACE ->
          "<link rel=stylesheet href=/@shoelace-style/shoelace/cdn/themes/light.css>"
              + Stream.of(
                      "button checkbox dialog input option select tab tab-group tab-panel"
                          .split(" "))
                  .map(
                      name ->
                          "/@shoelace-style/shoelace/cdn/components/" + name + "/" + name + ".js")
                  .map(path -> "<script type=module src=" + path + "></script>")
                  .collect(Collectors.joining());
    };
  }

  private static void serveWithImports(
      String file, BiConsumer<String, String> site, Set<String> served) {
    if (served.add(file)) {
      String text = NodeProject.installed(file);
      site.accept("/" + file, text);
      IMPORT
          .matcher(text)
          .results()
          .map(each -> URI.create(file).resolve(each.group(1)).toString())
          .forEach(imported -> serveWithImports(imported, site, served));
    }
  }
}
