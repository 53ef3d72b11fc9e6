package dombridge.hub.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.util.ClassUtil;
import dombridge.hub.internal.util.WarnOnceLog;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Keeps Jackson from writing an object's getters where its content was meant. */
final class StrictWriting extends BeanSerializerModifier {
  private static final long serialVersionUID = 1;
  // Other libraries' JSON trees, whose toString() is their JSON.
  private static final Set<String> TREES =
      Set.of(
          "tools.jackson.databind.JsonNode",
          "com.google.gson.JsonElement",
          "jakarta.json.JsonValue",
          "javax.json.JsonValue",
          "org.json.JSONObject",
          "org.json.JSONArray",
          "io.vertx.core.json.JsonObject",
          "io.vertx.core.json.JsonArray");
  private static final WarnOnceLog IGNORED_ANNOTATIONS =
      new WarnOnceLog(
          LoggerFactory.getLogger(DataMapper.class),
          "The Jackson 3 annotations in {} are ignored, since DOMBridge binds with Jackson 2. Use"
              + " those of com.fasterxml.jackson.");

  @Override
  public JsonSerializer<?> modifySerializer(
      SerializationConfig config, BeanDescription bean, JsonSerializer<?> serializer) {
    Class<?> type = bean.getBeanClass();
    if (!serializer.getClass().getName().startsWith("com.fasterxml.")) {
      return serializer;
    }
    warnOfJackson3Annotations(type);
    if (ClassUtil.findRawSuperTypes(type, null, true).stream()
        .anyMatch(each -> TREES.contains(each.getName()))) {
      return new Tree();
    }
    return Future.class.isAssignableFrom(type) ? new Unfinished() : serializer;
  }

  static void warnOfJackson3Annotations(Class<?> type) {
    if (!ClassUtil.isJDKClass(type)
        && Stream.of(new AnnotatedElement[] {type}, type.getDeclaredFields(), type.getMethods())
            .flatMap(Stream::of)
            .flatMap(element -> Stream.of(element.getAnnotations()))
            .anyMatch(each -> each.annotationType().getName().startsWith("tools.jackson."))) {
      IGNORED_ANNOTATIONS.warn(type.getName());
    }
  }

  private static final class Tree extends JsonSerializer<Object> {
    @Override
    public void serialize(Object tree, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      out.writeRawValue(tree.toString());
    }
  }

  private static final class Unfinished extends JsonSerializer<Object> {
    @Override
    public void serialize(Object future, JsonGenerator out, SerializerProvider provider)
        throws IOException {
      String advice = "it is or holds a future, so wait for that and send its result.";
      throw JsonMappingException.from(out, advice, new DataMapper.UnfitValue(advice));
    }
  }
}
