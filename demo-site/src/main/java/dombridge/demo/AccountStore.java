package dombridge.demo;

import dombridge.hub.Hub;
import dombridge.hub.HubException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Stands in for a database, so that accounts outlive the module that serves them. It stays in the
 * hub's process, and its events are internal: no page can send or hear them.
 */
final class AccountStore {
  static final String EVENTS = "store:*";
  static final int MOST_ACCOUNTS = 200;
  private static final int MOST_LOGINS = 1000;

  record Account(String name, String hash) {}

  /** A session, with the account as it was when its password was checked. */
  record Login(String session, Account account) {}

  record Change(Login login, String newHash) {}

  private final Map<String, Account> accounts = new HashMap<>();
  private final Map<String, Account> logins = new LinkedHashMap<>();

  AccountStore(Hub hub) {
    hub.handle("store:create", Account.class, (account, event) -> create(account));
    hub.handle("store:byName", String.class, (name, event) -> byName(name));
    hub.handle("store:bySession", String.class, (session, event) -> bySession(session));
    hub.handle("store:logIn", Login.class, (login, event) -> logIn(login));
    hub.handle("store:logOut", String.class, (session, event) -> logOut(session));
    hub.handle("store:change", Change.class, (change, event) -> change(change));
  }

  private synchronized Account create(Account account) {
    if (accounts.size() >= MOST_ACCOUNTS) {
      throw new HubException("FULL", "The demo has no room for more accounts. Restart it.");
    }
    if (accounts.putIfAbsent(key(account.name()), account) != null) {
      throw new HubException("TAKEN", "That name is taken.");
    }
    return account;
  }

  private synchronized @Nullable Account byName(String name) {
    return accounts.get(key(name));
  }

  /** A login holds only while its password does, so a change logs the other sessions out. */
  private synchronized @Nullable Account bySession(String session) {
    Account account = logins.get(session);
    return account != null && isCurrent(account) ? account : null;
  }

  private synchronized Account logIn(Login login) {
    logins.remove(login.session());
    logins.put(login.session(), login.account());
    if (logins.size() > MOST_LOGINS) {
      logins.remove(logins.keySet().iterator().next());
    }
    return login.account();
  }

  private synchronized @Nullable Account logOut(String session) {
    return logins.remove(session);
  }

  private synchronized Account change(Change change) {
    Account before = change.login().account();
    if (!isCurrent(before)) {
      throw new HubException("NOT_LOGGED_IN", "The password has just changed. Log in again.");
    }
    var after = new Account(before.name(), change.newHash());
    accounts.put(key(after.name()), after);
    return logIn(new Login(change.login().session(), after));
  }

  private boolean isCurrent(Account account) {
    return account.equals(byName(account.name()));
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
