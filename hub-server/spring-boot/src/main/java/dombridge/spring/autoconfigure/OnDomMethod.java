package dombridge.spring.autoconfigure;

import dombridge.hub.Dom;
import dombridge.hub.DomEvent;
import dombridge.hub.Event;
import dombridge.hub.Hub;
import dombridge.hub.HubException;
import dombridge.hub.Listener;
import dombridge.hub.Upload;
import dombridge.hub.internal.connection.HostRequest;
import dombridge.hub.internal.form.FormBinder;
import dombridge.spring.OnDom;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.CompletionStage;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ReflectionUtils;

/** Calls one {@link OnDom} method through its bean's proxy. */
final class OnDomMethod implements Listener<DomEvent> {
  private final Supplier<Object> bean;
  private final Method invocable;
  private final List<Class<?>> parameters;

  /** Throws IllegalArgumentException if it cannot be a listener, with a sentence that says why. */
  OnDomMethod(Method method, Supplier<Object> bean) {
    this.bean = bean;
    this.parameters = List.of(method.getParameterTypes());
    checkSignature(method);
    this.invocable = throughProxy(method, bean.get());
    ReflectionUtils.makeAccessible(invocable);
  }

  void listen(Hub hub, OnDom annotation) {
    boolean isForPage = annotation.kind().equals("dom-ready");
    check(
        isForPage || !annotation.value().isBlank(),
        "Name an element type, as in @OnDom(\"save\").");
    check(
        !isForPage || parameters.stream().noneMatch(Class::isRecord),
        "A dom-ready has no form, so take no record.");
    check(
        annotation.uploads() != 0 || !FormBinder.isSubmit(annotation.kind()) || !takesUpload(),
        "Its form has an Upload, so give @OnDom the bytes that it may take, as in uploads = 1 << 20.");
    Dom events = annotation.value().isBlank() ? hub.dom() : hub.dom(annotation.value());
    if (annotation.uploads() != 0) {
      events = events.uploads(annotation.uploads()).require(this::mayUpload);
    }
    events.on(annotation.kind(), this);
  }

  @Override
  public void on(DomEvent event) throws Exception {
    declineIfElsewhere(event);
    Object[] arguments =
        parameters.stream().map(type -> type.isRecord() ? event.form(type) : event).toArray();
    try {
      if (invocable.invoke(bean.get(), arguments) instanceof CompletionStage<?> later) {
        SpringRequest request = SpringRequest.current();
        event.reply(later.exceptionallyCompose(thrown -> failedAs(request, thrown)));
      }
    } catch (InvocationTargetException thrown) {
      ReflectionUtils.rethrowException(thrown.getTargetException());
    }
  }

  /** Treats a stage's failure as if the method had thrown it, so that a denial stays one. */
  private static <T> CompletionStage<T> failedAs(
      @Nullable SpringRequest request, Throwable thrown) {
    try {
      return HostRequest.callWith(
          request,
          () -> {
            throw new CompletionException(
                thrown instanceof CompletionException ? thrown.getCause() : thrown);
          });
    } catch (Exception translated) {
      return CompletableFuture.failedFuture(translated);
    }
  }

  private boolean takesUpload() {
    return parameters.stream()
        .filter(Class::isRecord)
        .flatMap(form -> Stream.of(form.getRecordComponents()))
        .map(field -> ResolvableType.forType(field.getGenericType()))
        .anyMatch(type -> type.resolve() == Upload.class || type.resolveGeneric() == Upload.class);
  }

  private boolean mayUpload(DomEvent event) {
    declineIfElsewhere(event);
    @Nullable Object[] arguments =
        parameters.stream()
            .map(type -> type.isRecord() ? formOrNull(event, type) : event)
            .toArray();
    MethodSecurityCheck.run(bean.get(), invocable, arguments);
    return true;
  }

  // A constraint may need the file, which is not here yet. The call reports what is really wrong.
  private static @Nullable Object formOrNull(DomEvent event, Class<?> type) {
    try {
      return event.form(type);
    } catch (RuntimeException notYet) {
      return null;
    }
  }

  /** Every server of a cluster hears an event, and only the page's own has its user. */
  private static void declineIfElsewhere(DomEvent event) {
    if (!event.isTrusted() && SpringRequest.current() == null) {
      throw new HubException("NO_LISTENER", "The page's own server has no such listener.");
    }
  }

  private void checkSignature(Method method) {
    for (Class<?> type : parameters) {
      check(
          type.isRecord() || type == DomEvent.class || type == Event.class,
          "It may take a DomEvent and a record for the form, and %s is neither."
              .formatted(type.getSimpleName()));
    }
    long forms = parameters.stream().filter(Class::isRecord).count();
    check(
        forms <= 1 && parameters.size() - forms <= 1, "Take at most one record and one DomEvent.");
    Class<?> result = method.getReturnType();
    check(
        result == void.class || CompletionStage.class.isAssignableFrom(result),
        "Return void or a CompletionStage, not %s, and change the page through event.page()."
            .formatted(result.getSimpleName()));
    check(
        !Modifier.isPrivate(method.getModifiers()) && !Modifier.isStatic(method.getModifiers()),
        "Make it neither private nor static, or transactions and security would not apply.");
  }

  private static Method throughProxy(Method method, Object instance) {
    check(
        !AopUtils.isCglibProxy(instance) || !Modifier.isFinal(method.getModifiers()),
        "Make it not final, or it would run without the bean's proxy and fields.");
    try {
      return AopUtils.selectInvocableMethod(method, instance.getClass());
    } catch (IllegalStateException notOnProxy) {
      throw new IllegalArgumentException(
          "The bean's proxy has only its interfaces' methods. Declare it in one of those, or set"
              + " spring.aop.proxy-target-class=true.",
          notOnProxy);
    }
  }

  private static void check(boolean holds, String advice) {
    if (!holds) {
      throw new IllegalArgumentException(advice);
    }
  }
}
