package dombridge.spring;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dombridge.hub.support.PublicApi;
import dombridge.spring.autoconfigure.DomBridgeProperties;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    // Spring calls that constructor, and each new property lengthens it.
    String constructor = "public " + DomBridgeProperties.class.getName() + "(";

    PublicApi.assertKeeps(
        "released-api.txt",
        PublicApi.signaturesInPackagesOf(OnDom.class, DomBridgeProperties.class).stream()
            .filter(line -> !line.contains(constructor))
            .toList());
  }

  @Test
  void everyReleasedPropertyKeepsItsTypeAndDefault() throws Exception {
    var metadata = new File("target/classes/META-INF/spring-configuration-metadata.json");
    List<String> properties = new ArrayList<>();
    for (JsonNode each : new ObjectMapper().readTree(metadata).get("properties")) {
      String type = each.get("type").asText().replace("java.lang.", "");
      String unlessGiven = each.has("defaultValue") ? " default " + each.get("defaultValue") : "";
      properties.add(each.get("name").asText() + ": " + type + unlessGiven);
    }

    PublicApi.assertKeeps("released-properties.txt", properties);
  }
}
