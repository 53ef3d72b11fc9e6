package dombridge.hub.internal.routing;

import dombridge.wire.Names;
import java.util.function.Consumer;

/** Tells the sender of a plain event, on any hub, of a refusal that came further along its way. */
public final class RefusalReporter {
  record Refusal(String connection, String error) {}

  private final NoticeEncoder notices;
  private final AddressTable addresses;
  private final Consumer<Refusal> tellOthers;

  RefusalReporter(AddressTable addresses, NoticeEncoder notices, Cluster cluster) {
    this.notices = notices;
    this.addresses = addresses;
    this.tellOthers = cluster.topic("refusal", Refusal.class, this::passOn);
  }

  /** Reports to this connection that its event of this name was refused. */
  public void report(String connection, String name, Failure failure) {
    var refusal = new Refusal(connection, notices.error(name, failure));
    passOn(refusal);
    tellOthers.accept(refusal);
  }

  private void passOn(Refusal refusal) {
    for (Member member : addresses.at(new Address(Address.Kind.CONNECTION, refusal.connection))) {
      if (!member.isRemote()) {
        member.receiver.deliver(Delivery.notice(Names.ERROR, refusal.error));
      }
    }
  }
}
