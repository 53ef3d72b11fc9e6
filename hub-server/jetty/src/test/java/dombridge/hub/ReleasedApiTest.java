package dombridge.hub;

import dombridge.events.EventEmitter;
import dombridge.hub.support.PublicApi;
import dombridge.hub.testing.TestHub;
import dombridge.topics.Topics;
import org.junit.jupiter.api.Test;

class ReleasedApiTest {
  @Test
  void everyReleasedSignatureIsStillThere() throws Exception {
    PublicApi.assertKeeps(
        "released-api.txt",
        PublicApi.signaturesInPackagesOf(
            EventEmitter.class, Topics.class, Hub.class, TestHub.class));
  }
}
