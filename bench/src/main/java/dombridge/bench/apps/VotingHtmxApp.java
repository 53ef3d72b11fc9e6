package dombridge.bench.apps;

import dombridge.bench.apps.VotingTable.Row;
import dombridge.bench.peers.Loopback;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.server.FormFields;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.util.Callback;
import org.owasp.encoder.Encode;

/** The voting table with htmx on a bare Jetty handler, as single rows and as a morph of all. */
public final class VotingHtmxApp extends Handler.Abstract {
  private static final Path HTMX =
      Path.of("bench/target/node/node_modules/htmx.org/dist/htmx.min.js");
  private static final int CHARS_PER_ROW = 320;

  private final Map<String, VotingTable> tables = new HashMap<>();

  private VotingHtmxApp(String[] sizes) {
    for (String size : sizes) {
      tables.put("/row-" + size, new VotingTable(Integer.parseInt(size)));
      tables.put("/morph-" + size, new VotingTable(Integer.parseInt(size)));
    }
  }

  /** Serves tables of the sizes given on a free loopback port, and prints it. */
  public static void main(String[] sizes) throws Exception {
    Server server = Loopback.jetty();
    server.setHandler(new VotingHtmxApp(sizes));
    server.start();
    Loopback.announce(server.getURI().getPort());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) throws IOException {
    String path = Request.getPathInContext(request).replace(".html", "");
    if (path.equals("/htmx.js")) {
      return answer(response, "text/javascript", Files.readString(HTMX), callback);
    }
    VotingTable table = tables.get(path);
    if (table == null) {
      return false;
    }
    boolean morphs = path.startsWith("/morph");
    if (request.getMethod().equals("GET")) {
      return answer(response, "text/html", document(path, table, morphs), callback);
    }
    Row clicked = table.click(Integer.parseInt(FormFields.getFields(request).getValue("id")));
    String markup = morphs ? rows(path, table.rows()) : changedRows(path, table, clicked);
    return answer(response, "text/html", markup, callback);
  }

  private static boolean answer(Response response, String type, String text, Callback callback) {
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, type + ";charset=utf-8");
    response.write(true, ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8)), callback);
    return true;
  }

  private static String changedRows(String path, VotingTable table, Row clicked) {
    return switch (clicked.change()) {
      case CELL -> rows(path, List.of(clicked));
      case INSERT ->
          table.hasCopy()
              ? partial("#rows", "afterbegin", rows(path, List.of(table.first())))
              : partial("#row-" + table.copyId, "delete", "");
      case SWAP ->
          partial("#row-" + table.last().id(), "outerHTML", rows(path, List.of(table.first())))
              + partial(
                  "#row-" + table.first().id(), "outerHTML", rows(path, List.of(table.last())));
      case ALL -> throw new IllegalArgumentException("Only the morph changes all rows.");
    };
  }

  private static String partial(String target, String swap, String markup) {
    return "<hx-partial hx-target=\""
        + target
        + "\" hx-swap=\""
        + swap
        + "\">"
        + markup
        + "</hx-partial>";
  }

  private static String document(String path, VotingTable table, boolean morphs) {
    return """
        <!doctype html>
        <title>Votes</title>
        <script src="/htmx.js"></script>
        <table hidden><tbody id="rows" hx-target:inherited="%s" hx-swap:inherited="%s">%s</tbody></table>"""
        .formatted(
            morphs ? "#rows" : "closest tr",
            morphs ? "innerMorph" : "outerHTML",
            rows(path, table.rows()));
  }

  private static String rows(String path, List<Row> rows) {
    var out = new StringBuilder(rows.size() * CHARS_PER_ROW);
    for (Row row : rows) {
      out.append("<tr id=\"row-").append(row.id());
      out.append("\"><td><input type=\"checkbox\" name=\"chosen\" value=\"").append(row.id());
      out.append("\"></td><td><a href=\"/ticket/").append(row.id()).append("\">");
      out.append(row.id()).append(": ").append(Encode.forHtml(row.ticket().title()));
      out.append("</a></td><td>").append(Encode.forHtml(row.ticket().owner()));
      out.append("</td><td class=\"votes\">").append(row.votes());
      out.append("</td><td><button hx-post=\"").append(path);
      out.append("\" name=\"id\" value=\"").append(row.id()).append("\">");
      out.append(row.change().name()).append("</button></td></tr>");
    }
    return out.toString();
  }
}
