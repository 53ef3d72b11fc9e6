package dombridge.spring.autoconfigure;

import dombridge.hub.HubException;
import dombridge.servlet.internal.LoginMonitor;
import dombridge.servlet.internal.StoredSession;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpSession;
import java.security.Principal;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationListener;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.authentication.event.LogoutSuccessEvent;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.session.SessionInformation;
import org.springframework.security.core.session.SessionRegistry;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.util.function.SingletonSupplier;

/** Carries Spring Security's context from a page's request to its listeners and its view. */
final class SpringSecurityUsers
    implements UserContext.Source, ApplicationListener<LogoutSuccessEvent> {
  private static final String SESSION_ATTRIBUTE = "SPRING_SECURITY_CONTEXT";
  private static final int MAX_CAUSES = 20;

  private final LoginMonitor logins;
  private final ListableBeanFactory beans;
  // Looked up at the first request, since filters are made before most beans.
  private final Supplier<SecurityContextHolderStrategy> holder;
  private final Supplier<List<SessionRegistry>> registries;

  SpringSecurityUsers(LoginMonitor logins, ListableBeanFactory beans) {
    this.logins = logins;
    this.beans = beans;
    this.holder =
        SingletonSupplier.of(
            () ->
                beans
                    .getBeanProvider(SecurityContextHolderStrategy.class)
                    .getIfUnique(SecurityContextHolder::getContextHolderStrategy));
    this.registries =
        SingletonSupplier.of(() -> beans.getBeanProvider(SessionRegistry.class).stream().toList());
  }

  @Override
  public UserContext of(HttpServletRequest request) {
    Authentication present = holder.get().getContext().getAuthentication();
    if (present == null && request.getUserPrincipal() != null) {
      // The library is there for something else, such as its password encoders.
      return UserContext.PRINCIPALS.of(request);
    }
    HttpSession session = isSomebody(present) ? request.getSession(false) : null;
    Authentication stored = session == null ? null : storedIn(session::getAttribute);
    return session != null
            && stored != null
            && present != null
            && stored.getName().equals(present.getName())
        ? new SecuredUser(present, session.getId(), authoritiesOf(stored))
        : new SecuredUser(present);
  }

  /** Takes the test's own user, as from {@code @WithMockUser}, unless another is asked for. */
  @Override
  public UserContext ofTestPage(@Nullable String user) {
    Authentication present = holder.get().getContext().getAuthentication();
    if (user == null || (present != null && user.equals(present.getName()))) {
      return new SecuredUser(present);
    }
    return new SecuredUser(lookUp(user));
  }

  @Override
  public boolean keepsInSession(@Nullable Principal user) {
    return user instanceof Authentication;
  }

  // A logout may leave the session alive, or end it in a store that tells nobody.
  @Override
  public void onApplicationEvent(LogoutSuccessEvent event) {
    String user = event.getAuthentication().getName();
    logins.checkSoon(login -> user != null && user.equals(login.user()));
  }

  private Authentication lookUp(String name) {
    for (UserDetailsService users : beans.getBeanProvider(UserDetailsService.class)) {
      try {
        UserDetails user = users.loadUserByUsername(name);
        return UsernamePasswordAuthenticationToken.authenticated(user, null, user.getAuthorities());
      } catch (UsernameNotFoundException unknown) {
        // Another may know this user, who otherwise has no authorities.
      }
    }
    return UsernamePasswordAuthenticationToken.authenticated(name, null, List.of());
  }

  private static String authoritiesOf(Authentication who) {
    return who.getAuthorities().stream()
        .map(each -> String.valueOf(each.getAuthority()))
        .sorted()
        .toList()
        .toString();
  }

  private static boolean isSomebody(@Nullable Authentication who) {
    return who != null && who.isAuthenticated() && !(who instanceof AnonymousAuthenticationToken);
  }

  private static @Nullable Authentication storedIn(StoredSession.Attributes session) {
    return session.get(SESSION_ATTRIBUTE) instanceof SecurityContext context
        ? context.getAuthentication()
        : null;
  }

  /** A template engine, for one, wraps what it catches. */
  private static @Nullable RuntimeException denialIn(Throwable thrown) {
    Throwable cause = thrown;
    for (int i = 0; i < MAX_CAUSES && cause != null && !(cause instanceof HubException); i++) {
      if (cause instanceof AccessDeniedException || cause instanceof AuthenticationException) {
        return (RuntimeException) cause;
      }
      cause = cause.getCause();
    }
    return null;
  }

  private final class SecuredUser implements UserContext {
    /** Null unless the login is kept in the HTTP session. */
    private final @Nullable String sessionId;

    private volatile String storedAuthorities;
    private volatile Authentication authentication;
    private volatile @Nullable RuntimeException denial;

    SecuredUser(@Nullable Authentication present) {
      this(present, null, "");
    }

    SecuredUser(
        @Nullable Authentication present, @Nullable String sessionId, String storedAuthorities) {
      this.storedAuthorities = storedAuthorities;
      this.sessionId = sessionId;
      this.authentication =
          present != null
              ? present
              : new AnonymousAuthenticationToken(
                  "dombridge",
                  "anonymousUser",
                  AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));
    }

    @Override
    public @Nullable Principal principal() {
      return isSomebody(authentication) ? authentication : null;
    }

    @Override
    public String authorities() {
      return authoritiesOf(authentication);
    }

    /**
     * Also takes up a change to the session's authorities, as the user's next request would. Until
     * then those from the filters stand, which may be fewer.
     */
    @Override
    public boolean isStillIn(StoredSession.Attributes session) {
      if (sessionId == null) {
        return true;
      }
      Authentication stored = storedIn(session);
      if (stored == null || !stored.getName().equals(authentication.getName())) {
        return false;
      }
      if (!authoritiesOf(stored).equals(storedAuthorities)) {
        storedAuthorities = authoritiesOf(stored);
        authentication = stored;
      }
      return registries.get().stream().noneMatch(this::isExpiredIn);
    }

    @Override
    public <T> T call(Callable<T> work) throws Exception {
      SecurityContextHolderStrategy contexts = holder.get();
      SecurityContext outer = contexts.getContext();
      SecurityContext own = contexts.createEmptyContext();
      own.setAuthentication(authentication);
      contexts.setContext(own);
      try {
        return work.call();
      } catch (Exception thrown) {
        RuntimeException denied = denialIn(thrown);
        if (denied == null) {
          throw thrown;
        }
        denial = denied;
        throw refusalFor(denied);
      } finally {
        if (outer.getAuthentication() == null) {
          contexts.clearContext();
        } else {
          contexts.setContext(outer);
        }
      }
    }

    @Override
    public void rethrowDenial() {
      RuntimeException latest = denial;
      if (latest != null) {
        throw latest;
      }
    }

    private boolean isExpiredIn(SessionRegistry registry) {
      SessionInformation known = registry.getSessionInformation(sessionId);
      return known != null && known.isExpired();
    }

    private HubException refusalFor(RuntimeException denied) {
      var refusal =
          isSomebody(authentication)
              ? new HubException("FORBIDDEN", "You are not allowed to do that.")
              : new HubException("UNAUTHORIZED", "Sign in to do that.");
      refusal.initCause(denied);
      return refusal;
    }
  }
}
