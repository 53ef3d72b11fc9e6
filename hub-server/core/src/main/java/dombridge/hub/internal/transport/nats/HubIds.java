package dombridge.hub.internal.transport.nats;

import dombridge.hub.internal.util.RandomTokens;
import dombridge.hub.internal.util.Secret;

/** A hub's id carries its own signature, so that hubs can tell who shares their secret. */
final class HubIds {
  private static final String PURPOSE = "cluster";
  private static final int RANDOM_LENGTH = 12;

  private HubIds() {}

  static String create(Secret secret) {
    String random = RandomTokens.unguessable().substring(0, RANDOM_LENGTH);
    return random + secret.sign(PURPOSE, random);
  }

  static boolean isSigned(String id, Secret secret) {
    return id.length() > RANDOM_LENGTH
        && secret.signed(PURPOSE, id.substring(0, RANDOM_LENGTH), id.substring(RANDOM_LENGTH));
  }
}
