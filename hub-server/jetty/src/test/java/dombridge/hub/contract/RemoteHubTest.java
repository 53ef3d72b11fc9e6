package dombridge.hub.contract;

import org.junit.jupiter.api.BeforeEach;

class RemoteHubTest extends HubSuite {
  @BeforeEach
  void theModuleIsAClient() {
    hubOfPages = hubs.start(HubSuite::configure);
    hubOfNewModules = hubOfPages;
    module = newModule();
    other = hubOfPages;
  }
}
