package dombridge.hub.internal.client;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dombridge.hub.DomEvent;
import dombridge.hub.HubException;
import dombridge.hub.Upload;
import dombridge.hub.internal.files.UploadTransfer;
import dombridge.hub.internal.files.Uploads;
import dombridge.hub.internal.form.BindingErrors;
import dombridge.hub.internal.form.FormBinder;
import dombridge.hub.internal.form.MisnamedFields;
import dombridge.wire.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@code dombridge:<kind>:<elementType>} event, read as what the relay sends. */
public final class IncomingDomEvent extends IncomingEvent implements DomEvent {
  private final String kind;
  private final String elementType;
  private final JsonNode payload;
  private final FormBinder forms;
  private @Nullable JsonNode formWithUploads;
  private @Nullable List<Upload> files;

  IncomingDomEvent(IncomingEvent event, String askedKind, FormBinder forms) {
    super(event);
    this.forms = forms;
    String rest = event.name().substring(Names.DOM_PREFIX.length());
    this.elementType = elementTypeOf(event.name(), askedKind);
    this.kind =
        rest.contains(":") ? rest.substring(0, rest.length() - elementType.length() - 1) : rest;
    this.payload = event.data.tree();
  }

  public static String elementTypeOf(String name, String askedKind) {
    String rest = name.substring(Names.DOM_PREFIX.length());
    // A custom DOM event type may itself hold colons.
    int colon = rest.startsWith(askedKind + ':') ? askedKind.length() : rest.indexOf(':');
    return colon < 0 ? "" : rest.substring(colon + 1);
  }

  @Override
  public String kind() {
    return kind;
  }

  @Override
  public String elementType() {
    return elementType;
  }

  @Override
  public String type() {
    return text("type");
  }

  @Override
  public String url() {
    return text("url");
  }

  @Override
  public String selector() {
    return text("selector");
  }

  @Override
  public String elementId() {
    return text("id");
  }

  @Override
  public String elementName() {
    return text("name");
  }

  @Override
  public String value() {
    return values().stream().findFirst().orElse("");
  }

  @Override
  public <T> T value(Class<T> type) {
    // A box has its value whether or not it is ticked, but its form would send none.
    boolean isUnticked = payload.has("checked") && !isChecked();
    boolean asksIfTicked = type == boolean.class || type == Boolean.class;
    return FormBinder.readValue(elementName(), isUnticked && asksIfTicked ? "" : value(), type);
  }

  @Override
  public List<String> values() {
    JsonNode value = payload.path("value");
    return value.isArray() || !payload.hasNonNull("value") ? texts(value) : List.of(value.asText());
  }

  @Override
  public String href() {
    return text("href");
  }

  @Override
  public String key() {
    return text("key");
  }

  @Override
  public boolean isChecked() {
    return payload.path("checked").booleanValue();
  }

  @Override
  public Map<String, String> dataset() {
    Map<String, String> dataset = new LinkedHashMap<>();
    payload.path("data").forEachEntry((key, value) -> dataset.put(key, value.asText()));
    return Collections.unmodifiableMap(dataset);
  }

  @Override
  public List<String> modifiers() {
    return texts(payload.path("modifiers"));
  }

  @Override
  public Map<String, String> fields() {
    Map<String, String> texts = new LinkedHashMap<>();
    payload
        .path("form")
        .forEachEntry(
            (name, sent) ->
                (sent.isArray() ? sent.valueStream() : Stream.of(sent))
                    .filter(each -> each.isValueNode() && !each.isNull())
                    .findFirst()
                    .ifPresent(first -> texts.put(name, first.asText())));
    return Collections.unmodifiableMap(texts);
  }

  @Override
  public <T> T form(Class<T> type) {
    // By the kind, which the listener chose: the type is only what the sender claims.
    boolean isSubmit = FormBinder.isSubmit(kind);
    if (isSubmit) {
      MisnamedFields.check(payload.path("form"), type, diagnostics());
    }
    return forms.bind(
        formWithUploads != null ? formWithUploads : payload.get("form"), type, isSubmit);
  }

  @Override
  public String changedField() {
    return text("field");
  }

  @Override
  public String dragged() {
    return text("dragged");
  }

  @Override
  public boolean isDroppedAfter() {
    return payload.path("after").booleanValue();
  }

  @Override
  public List<Upload> files() {
    if (files == null) {
      throw new IllegalStateException(
          "Pages send files only to a listener that takes them; add it with dom(...).uploads(maxBytes).on(...).");
    }
    return files;
  }

  /** Has {@link #form} or {@link #files} give uploads, and returns their transfer. */
  UploadTransfer withUploads(Uploads uploads, long limit) {
    boolean isOfForm = !kind.equals("drop") && !kind.equals("paste");
    JsonNode fields =
        isOfForm
            ? payload.path("form")
            : JsonNodeFactory.instance.objectNode().set("files", payload.path("files"));
    UploadTransfer transfer = uploads.transferOf(connection(), ip(), fields, limit);
    formWithUploads = isOfForm ? transfer.withUploads(fields) : null;
    files = isOfForm ? List.of() : transfer.uploads();
    return transfer;
  }

  HubException inPageOrder(HubException failure) {
    return BindingErrors.inPageOrder(failure, payload.path("form"));
  }

  private static List<String> texts(JsonNode list) {
    return list.valueStream().map(JsonNode::asText).toList();
  }

  private String text(String key) {
    return payload.path(key).asText("");
  }
}
