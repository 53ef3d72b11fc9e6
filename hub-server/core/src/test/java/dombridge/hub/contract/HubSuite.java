package dombridge.hub.contract;

import dombridge.hub.Hub;
import dombridge.hub.HubConfig;
import dombridge.hub.HubServer;
import dombridge.hub.support.CapturedLog;
import dombridge.hub.support.Hubs;
import dombridge.hub.support.RawClient;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Everything that {@link Hub} promises, wherever the module runs. */
public abstract class HubSuite
    implements BroadcastContract,
        RequestContract,
        ClaimContract,
        ThreadingContract,
        DomContract,
        DataContract,
        AudienceContract,
        UpdatesContract,
        PreserveContract,
        CloseContract {

  @RegisterExtension protected final CapturedLog log = new CapturedLog();
  @RegisterExtension protected final Hubs hubs = new Hubs();

  protected Hub module;
  protected Hub other;
  protected HubServer hubOfPages;
  protected HubServer hubOfNewModules;

  protected static void configure(HubConfig config) {
    config.openEvents("open:**");
  }

  @Override
  public Hub module() {
    return module;
  }

  @Override
  public Hub other() {
    return other;
  }

  @Override
  public Hub newModule() {
    return hubs.module(hubOfNewModules);
  }

  @Override
  public RawClient page(String... headers) {
    return hubs.page(hubOfPages, headers);
  }

  @Override
  public CapturedLog log() {
    return log;
  }
}
