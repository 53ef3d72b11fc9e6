package dombridge.servlet;

import dombridge.hub.support.PublicApi;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    PublicApi.assertKeeps("released-api.txt", PublicApi.signaturesInPackagesOf(HubFilter.class));
  }
}
