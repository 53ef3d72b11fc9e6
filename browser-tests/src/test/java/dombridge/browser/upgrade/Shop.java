package dombridge.browser.upgrade;

import dombridge.hub.Html;
import dombridge.hub.Hub;
import dombridge.hub.HubClient;
import dombridge.hub.HubException;
import dombridge.hub.HubServer;
import dombridge.hub.Tab;
import dombridge.hub.View;
import java.util.ArrayList;
import java.util.List;

/** A user's program. The tests compile it against the released jar, so it has no newer API. */
public final class Shop implements View {
  /** What the form sends. */
  public record Order(int shelf, String item, boolean gift) {}

  private final String label;
  private final Tab tab;
  private final List<String> items = new ArrayList<>(List.of("tea", "jam"));
  private String typed = "";

  private Shop(String label, Tab tab) {
    this.label = label;
    this.tab = tab;
    tab.dom("remove").on("do", event -> items.remove(event.dataset().get("item")));
    tab.dom("order").on("input", event -> typed = event.form(Order.class).item());
    tab.dom("order")
        .on(
            "do",
            event -> {
              Order order = event.form(Order.class);
              if (order.item().equals("gin")) {
                throw new HubException("SOLD_OUT", "No gin today.");
              }
              items.add(0, order.item() + " " + order.shelf() + (order.gift() ? " gift" : ""));
              typed = "";
              event.page().reset("form");
            });
    tab.dom("in").on("do", event -> event.page().signIn("ada", tab.address()));
    tab.on("delivery", event -> items.add(event.data(String.class)));
  }

  /** Serves the view, with a label that tells who drew it. */
  static void serve(Hub hub, String route, String label) {
    hub.view(route, tab -> new Shop(label, tab));
  }

  /** Takes a route, a label, and then a hub's URL to be its module, or a port and perhaps NATS. */
  public static void main(String[] arguments) {
    if (arguments[2].startsWith("http")) {
      serve(
          HubClient.connect(arguments[2], System.getenv("DOMBRIDGE_SECRET")),
          arguments[0],
          arguments[1]);
      System.out.println("Serving on " + arguments[2]);
      return;
    }
    HubServer hub =
        HubServer.start(
            config -> {
              config.port(Integer.parseInt(arguments[2]));
              if (arguments.length > 3) {
                config.nats(arguments[3]);
              }
            });
    Runtime.getRuntime().addShutdownHook(new Thread(hub::close));
    serve(hub, arguments[0], arguments[1]);
    System.out.println("Serving on " + hub.uri());
  }

  @Override
  public Html render() {
    return Html.of(
        """
        <!doctype html><meta charset=utf-8><title>{} items</title><link rel=icon href=data:,>
        <script src=/bridge.js data-bridge></script>
        <h1>{}</h1><p id=user>{}</p><p id=aisle>{}</p><a href='?aisle=2'>Next aisle</a>
        <ul>{}</ul>
        <form rel='dombridge order'><input type=hidden name=shelf value=7><input name=item>
        <input type=checkbox name=gift><button id=order>Order</button></form><output>{}</output>
        <button id=in rel='dombridge in'>Sign in</button>""",
        items.size(),
        label,
        tab.user(),
        tab.query("aisle"),
        items.stream().map(Shop::row),
        typed);
  }

  private static Html row(String item) {
    return Html.of(
        "<li><span>{}</span><button rel='dombridge remove' data-item='{}'>×</button></li>",
        item,
        item);
  }
}
