package dombridge.browser.engines;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A document's body that changes a little at a time, as a view's does. Every element has a title of
 * its own, and every text and attribute value is a word that was never used before.
 */
final class RandomDocument {
  private static final List<String> BLOCKS =
      List.of(
          "div", "div", "section", "p", "ul", "table", "details", "select", "pre", "x-y", "svg");
  private static final List<String> INLINES =
      List.of("#text", "#text", "b", "span", "input", "textarea", "br", "#comment", "template");
  private static final List<String> OPTIONAL_END = List.of("li", "tr", "td", "option");

  private final class Item {
    final String tag;
    final String title = word();
    final String id = random.nextInt(3) == 0 ? word() : "";
    final boolean omitsEnd = random.nextBoolean();
    final String space = pick(List.of("", "", "\n", "\r\n  "));
    final List<Item> children = new ArrayList<>();
    String text = word() + pick(List.of(" ", " ", " &amp; ", " a < b ", " 😀 "));
    String attributes = attributes();

    Item(String tag) {
      this.tag = tag;
    }

    Stream<Item> all() {
      return Stream.concat(Stream.of(this), children.stream().flatMap(Item::all));
    }

    void write(StringBuilder out) {
      switch (tag) {
        case "#text" -> out.append(text);
        case "#comment" -> out.append("<!-- <p> ").append(text).append("-->");
        default -> writeElement(out);
      }
    }

    private void writeElement(StringBuilder out) {
      out.append('<').append(tag).append(" title=").append(title).append(attributes);
      out.append(id.isEmpty() ? "" : " id='" + id + "'");
      switch (tag) {
        case "input" -> out.append(" value='").append(text).append("'>");
        case "br" -> out.append('>');
        case "circle" -> out.append(" />");
        case "textarea", "template", "option", "pre" ->
            out.append('>').append(tag.equals("option") ? "" : "\n<i>i</i>").append(text);
        default -> out.append('>');
      }
      children.forEach(child -> child.write(out));
      if (!List.of("input", "br", "circle").contains(tag)
          && !(omitsEnd && OPTIONAL_END.contains(tag))) {
        out.append("</").append(tag).append('>').append(space);
      }
    }
  }

  private final Random random;
  private final Item body;
  private int words;

  RandomDocument(long seed) {
    random = new Random(seed);
    body = new Item("main");
    while (markup().length() < 12_000) {
      body.children.add(child(body, 3));
    }
  }

  String markup() {
    var out = new StringBuilder();
    body.write(out);
    return out.toString();
  }

  /** Makes one change or a few. */
  void change() {
    for (int i = random.nextInt(3); i >= 0; i--) {
      Item item = pick(body.all().toList());
      List<Item> children = item.children;
      switch (random.nextInt(children.isEmpty() ? 3 : 8)) {
        case 0 -> item.text = word() + " ";
        case 1 -> item.attributes = attributes();
        case 2, 3 -> add(item, child(item, 1));
        case 4 -> children.remove(random.nextInt(children.size()));
        case 5 -> Collections.swap(children, random.nextInt(children.size()), 0);
        case 6 -> Collections.rotate(children, random.nextInt(3) - 1);
        default -> moveChildOf(item);
      }
    }
  }

  /** Returns the markup with a tag or two that the parser will have to repair. */
  String spoiled() {
    var out = new StringBuilder(markup());
    for (int i = random.nextInt(2); i >= 0; i--) {
      String stray =
          pick(
              List.of(
                  "</p>",
                  "<p>",
                  "<b>",
                  "</b>",
                  "<a>",
                  "</div>",
                  "<div>",
                  "<td>",
                  "<li>",
                  "text",
                  "<table>",
                  "</table>",
                  "<form>",
                  "</form>",
                  "<!--",
                  "</body>",
                  "<h1>",
                  "<image>"));
      out.insert(Math.max(0, out.indexOf("<", random.nextInt(out.length()))), stray);
    }
    return out.toString();
  }

  private void moveChildOf(Item parent) {
    Item moved = parent.children.remove(random.nextInt(parent.children.size()));
    add(pick(body.all().filter(each -> each.tag.equals(parent.tag)).toList()), moved);
  }

  private void add(Item parent, Item child) {
    if (child != null) {
      parent.children.add(random.nextInt(parent.children.size() + 1), child);
    }
  }

  /** Returns a child that may stand in this parent, or null if none may. */
  private Item child(Item parent, int depth) {
    String tag =
        switch (parent.tag) {
          case "main", "div", "section", "details", "li", "td", "x-y" ->
              pick(depth > 0 && random.nextInt(4) > 0 ? BLOCKS : INLINES);
          case "p", "span" -> pick(INLINES);
          case "b" -> "#text";
          case "ul" -> "li";
          case "table" -> "tr";
          case "tr" -> "td";
          case "select" -> "option";
          case "svg" -> "circle";
          default -> null;
        };
    if (tag == null) {
      return null;
    }
    var item = new Item(tag);
    boolean isList = List.of("ul", "table").contains(tag) && depth > 1;
    for (int i = depth < 0 ? 0 : random.nextInt(isList ? 14 : 4); i > 0; i--) {
      add(item, child(item, depth - 1));
    }
    return item;
  }

  private String attributes() {
    return pick(List.of("", "", " class='" + word() + " same'", " class=" + word()))
        + pick(List.of("", "", " style='--" + word() + ":1'", " lang = \"" + word() + ">\""));
  }

  private String word() {
    return "w" + ++words + "x";
  }

  private <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
