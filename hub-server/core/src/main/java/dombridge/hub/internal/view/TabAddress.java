package dombridge.hub.internal.view;

import dombridge.hub.HubException;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.view.protocol.QueryString;
import dombridge.hub.internal.view.protocol.RoutePattern;
import dombridge.hub.internal.view.protocol.ViewRequest;
import dombridge.wire.Codes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The address that a view and its components share. Thread-safe. */
final class TabAddress {
  private final RoutePattern route;
  private final PageSynchronizer page;
  private final Map<String, String> parameters;
  private final String mount;
  private final String path;

  /** Whether the view has read a query value with a *, and so could put that in a pattern. */
  private volatile boolean hasReadWildcard;

  TabAddress(RoutePattern route, PageSynchronizer page, ViewRequest request) {
    this.route = route;
    this.page = page;
    this.parameters = Objects.requireNonNull(route.match(request.path()));
    this.mount = request.mount();
    this.path = route.pathOf(parameters);
  }

  String param(String name) {
    String value = parameters.get(name);
    if (value == null) {
      throw new IllegalArgumentException("The route " + route + " has no {" + name + "}.");
    }
    return value;
  }

  <T> T param(String name, Class<T> type) {
    T value = FormBinder.readText(name, param(name), type);
    if (value == null) {
      throw noSuchPage();
    }
    return value;
  }

  List<String> queries(String name) {
    List<String> values = QueryString.all(page.query(), name);
    values.forEach(this::noteRead);
    return values;
  }

  String address() {
    return withQuery(noteRead(page.query()));
  }

  String link(String name, @Nullable Object value, @Nullable Object[] more) {
    String query = with(page.query(), name, value);
    for (int i = 0; i < more.length; i += 2) {
      if (!(more[i] instanceof String other) || i + 1 == more.length) {
        throw new IllegalArgumentException(
            "link takes names and values in turn, but " + more[i] + " is not a name with a value");
      }
      query = with(query, other, more[i + 1]);
    }
    return url(withQuery(query));
  }

  private static String with(String query, String name, @Nullable Object value) {
    List<String> values = new ArrayList<>();
    if (value instanceof Collection<?> several) {
      several.forEach(each -> values.add(textOf(each)));
    } else if (value != null) {
      values.add(textOf(value));
    }
    return QueryString.with(query, name, values);
  }

  String url(String address) {
    return ViewRequest.belowMount(mount, address);
  }

  // Otherwise /chat/* would make on("chat:" + param("room")) hear every room.
  void refuseVisitorsWildcard(String pattern, @Nullable String user) {
    if (pattern.contains("*")
        && Stream.of(
                parameters.values(),
                hasReadWildcard ? QueryString.values(page.query()) : List.<String>of(),
                List.of(String.valueOf(user)))
            .flatMap(Collection::stream)
            .anyMatch(text -> text.contains("*") && pattern.contains(text))) {
      throw noSuchPage();
    }
  }

  private String withQuery(String query) {
    return query.isEmpty() ? path : path + '?' + query;
  }

  private String noteRead(String text) {
    if (text.contains("*")) {
      hasReadWildcard = true;
    }
    return text;
  }

  // An enum is read by its name, whatever its toString says.
  private static String textOf(Object value) {
    return value instanceof Enum<?> constant ? constant.name() : value.toString();
  }

  private static HubException noSuchPage() {
    return new HubException(Codes.NOT_FOUND, "There is no such page.");
  }
}
