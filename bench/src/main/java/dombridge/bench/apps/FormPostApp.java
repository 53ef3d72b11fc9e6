package dombridge.bench.apps;

import dombridge.bench.peers.Loopback;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.Utf8ByteOutput;
import gg.jte.resolve.DirectoryCodeResolver;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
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

/** A bare Jetty handler, which may block. It has no servlets, session or CSRF check. */
public final class FormPostApp extends Handler.Abstract {
  private static final List<TicketRow> TICKETS = TicketRow.list(10 * TicketRow.ROWS);
  private static final int CHARS_PER_ROW = 256;

  private final TemplateEngine jte;

  // As in production: the template is compiled beforehand, and never checked for changes.
  private FormPostApp() throws IOException {
    // Compiling empties the folder, so two of these servers cannot share one.
    Path classes = Files.createTempDirectory(Path.of("bench/target"), "jte-classes");
    var sources = new DirectoryCodeResolver(Path.of("bench/src/main/jte"));
    TemplateEngine compiler =
        TemplateEngine.create(sources, classes, ContentType.Html, null, "jte");
    compiler.setBinaryStaticContent(true);
    compiler.precompileAll();
    jte = TemplateEngine.createPrecompiled(classes, ContentType.Html, null, "jte");
  }

  /** Serves on a free loopback port, and prints it. */
  public static void main(String[] arguments) throws Exception {
    Server server = Loopback.jetty();
    server.setHandler(new FormPostApp());
    server.start();
    Loopback.announce(server.getURI().getPort());
  }

  @Override
  public boolean handle(Request request, Response response, Callback callback) {
    int picked = Integer.parseInt(FormFields.getFields(request).getValue("id"));
    ByteBuffer markup =
        switch (Request.getPathInContext(request)) {
          case "/text" -> utf8("Picked " + picked);
          case "/row" -> byStringBuilder(List.of(TICKETS.get(picked)), picked);
          case "/table" -> byStringBuilder(TICKETS.subList(0, TicketRow.ROWS), picked);
          case "/long-table" -> byStringBuilder(TICKETS, picked);
          case "/jte-table" -> byJte(TICKETS.subList(0, TicketRow.ROWS), picked);
          default -> throw new IllegalArgumentException("There is no such route.");
        };
    response.getHeaders().put(HttpHeader.CONTENT_TYPE, "text/html;charset=utf-8");
    response.write(true, markup, callback);
    return true;
  }

  private static ByteBuffer utf8(String text) {
    return ByteBuffer.wrap(text.getBytes(StandardCharsets.UTF_8));
  }

  private static ByteBuffer byStringBuilder(List<TicketRow> tickets, int picked) {
    var out = new StringBuilder(tickets.size() * CHARS_PER_ROW);
    for (TicketRow ticket : tickets) {
      out.append("<tr id=\"row-").append(ticket.id());
      out.append("\"><td><a href=\"/ticket/").append(ticket.id());
      out.append("\">").append(Encode.forHtml(ticket.title()));
      out.append("</a></td><td class=\"owner\">").append(Encode.forHtml(ticket.owner()));
      out.append("</td><td class=\"status\">");
      out.append(Encode.forHtml(ticket.status(ticket.id() == picked)));
      out.append("</td><td><button class=\"small\" hx-post=\"/pick\" name=\"id\" value=\"");
      out.append(ticket.id()).append("\">Pick</button></td></tr>\n");
    }
    return utf8(out.toString());
  }

  private ByteBuffer byJte(List<TicketRow> tickets, int picked) {
    var out = new Utf8ByteOutput(tickets.size() * CHARS_PER_ROW);
    jte.render("rows.jte", Map.<String, Object>of("tickets", tickets, "picked", picked), out);
    return ByteBuffer.wrap(out.toByteArray());
  }
}
