package dombridge.hub.contract;

import org.junit.jupiter.api.BeforeEach;

class InProcessHubTest extends HubSuite {
  @BeforeEach
  void theModuleIsTheServer() {
    hubOfPages = hubs.start(HubSuite::configure);
    hubOfNewModules = hubOfPages;
    module = hubOfPages;
    other = newModule();
  }
}
