package dombridge.hub.testing;

import dombridge.hub.internal.view.check.DrawnElement;
import dombridge.wire.Names;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Turns a test's action into the requests that bridge.js would send.
 *
 * @param scope the selectors of {@link TestPage#within}
 */
record EventSender(TestTab tab, List<String> scope) {
  Reply fire(String kind, String elementType, Map<String, ?> given) {
    return send(kind, elementType, given, action -> action.find(elementType, given));
  }

  Reply press(String elementType, PressedKey key) {
    return send("keydown", elementType, key.data(), action -> action.findForKey(elementType, key));
  }

  Reply drop(String elementType, String dragged, boolean isAfter) {
    Map<String, ?> data = Map.of("dragged", dragged, "after", isAfter);
    return send("drop", elementType, data, action -> action.findForDrop(elementType, dragged));
  }

  private Reply send(
      String kind,
      String elementType,
      Map<String, ?> given,
      Function<TestAction, DrawnElement> finder) {
    String name = nameOf(kind, elementType);
    if (tab.page().view == null) {
      return tab.request(tab.page(), name, withDefaults(kind, given, tab.url().toString()));
    }
    TestView view = tab.settle();
    PageLoad page = tab.page();
    Map<String, Map<String, Object>> toForm = new LinkedHashMap<>();
    Map<String, Object> data =
        view.read(
            document -> {
              var action = new TestAction(document, scope);
              DrawnElement source = finder.apply(action);
              Map<String, Object> own = action.perform(kind, source, given, page.isForView(name));
              DrawnElement form = kind.equals("input") ? action.formAround(source) : null;
              for (String type : form == null ? List.<String>of() : form.types()) {
                String event = nameOf(kind, type);
                if (form != null && page.isWanted(event)) {
                  Map<String, ?> field = Map.of("field", source.attribute("name"));
                  toForm.put(event, action.read(kind, form, field, page.isForView(event)));
                }
              }
              return own;
            });
    String url = view.url().toString();
    if (!toForm.isEmpty() && !page.isWanted(name)) {
      return sendAll(page, kind, toForm, url);
    }
    Reply reply = tab.request(page, name, withDefaults(kind, data, url));
    sendAll(page, kind, toForm, url);
    return reply;
  }

  private Reply sendAll(
      PageLoad page, String kind, Map<String, Map<String, Object>> events, String url) {
    Reply last = new Reply(null);
    for (var event : events.entrySet()) {
      last = tab.request(page, event.getKey(), withDefaults(kind, event.getValue(), url));
    }
    return last;
  }

  private static String nameOf(String kind, String elementType) {
    return Names.DOM_PREFIX + kind + ":" + elementType;
  }

  private static Map<String, Object> withDefaults(String kind, Map<String, ?> given, String url) {
    Map<String, Object> data = new HashMap<>(given);
    data.putIfAbsent("url", url);
    data.putIfAbsent(
        "type",
        switch (kind) {
          case "do" -> "click";
          case "start-hover" -> "mouseover";
          case "end-hover" -> "mouseout";
          default -> kind;
        });
    return data;
  }
}
