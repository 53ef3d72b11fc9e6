package dombridge.browser.topics;

import static org.assertj.core.api.Assertions.assertThat;

import dombridge.browser.harness.Site;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** What JavaScript has beyond the shared table: native promises, any value, and loose arguments. */
class TopicValuesIT {
  @RegisterExtension final Site site = Site.shared();

  @Test
  void dataResultsAndErrorsKeepTheirIdentityInNativePromises() {
    assertThat(
            run(
                """
                const wrong = [];
                Hub.subscribe("a", "returns", (value) => value);
                Hub.subscribe("a", "throws", (value) => { throw value; });
                Hub.subscribe("a", "rejects", async (value) => { throw value; });
                Hub.subscribe("a", "*", () => {
                  const rest = Hub.propagate();
                  if (rest.constructor !== Promise) wrong.push("propagate");
                  return rest;
                });
                const values = [{}, [], new Error(), () => {}, Symbol(), document, "text", "", 0, -0,
                  NaN, 1.5, 2n ** 70n, false, null, undefined];
                for (const value of values) {
                  for (const message of ["returns", "throws", "rejects"]) {
                    const promise = Hub.publish("a", message, value);
                    const [outcome] = await Promise.allSettled([promise]);
                    const key = message == "returns" ? "value" : "reason";
                    if (promise.constructor !== Promise || !(key in outcome) || !Object.is(outcome[key], value)) {
                      wrong.push(message + " " + String(value));
                    }
                  }
                }
                return wrong;
                """))
        .isEqualTo(List.of());
  }

  @Test
  void onlyUndefinedLeavesTheResultToTheNext() {
    assertThat(
            run(
                """
                Hub.subscribe("a", "b", () => "older");
                Hub.subscribe("a", "b", (value) => value);
                const values = [null, false, 0, "", undefined, { then: (resolve) => resolve("thenable") }];
                return JSON.stringify(await Promise.all(values.map((value) => Hub.publish("a", "b", value))));
                """))
        .isEqualTo("[null,false,0,\"\",\"older\",\"thenable\"]");
  }

  @Test
  void thePublishIsOverForASubscriberThatHasAwaited() {
    assertThat(
            run(
                """
                Hub.subscribe("a", "b", async () => { await 0; Hub.propagate(); });
                return Hub.publish("a", "b").catch((error) => error.message);
                """))
        .isEqualTo("propagate() works only while a subscriber is being called");
  }

  @Test
  void endlessPublishingRejectsAndLeavesNoPublishBehind() {
    assertThat(
            run(
                """
                Hub.subscribe("a", "b", () => Hub.publish("a", "b"));
                addEventListener("unhandledrejection", (event) => event.preventDefault());
                const error = await Hub.publish("a", "b").catch((error) => error);
                try { Hub.current(); } catch { return error.name; }
                """))
        .isEqualTo("RangeError");
  }

  @Test
  void aPeersFunctionsHaveTheirOwnObjectAsThis() {
    assertThat(
            run(
                """
                Hub.peer("base", () => ({ price: () => 4, total(count) { return count * this.price(); } }));
                Hub.peer("cart", { is: "base" }, () => {});
                return Hub.publish("cart", "total", 3);
                """))
        .isEqualTo(12);
  }

  @Test
  void aFactorysThrownStringReachesTheDefiner() {
    assertThat(
            run("try { Hub.peer('a', () => { throw 'text'; }); } catch (error) { return error; }"))
        .isEqualTo("text");
  }

  @Test
  void aWrongArgumentThrowsAndIsQuoted() {
    assertThat(
            run(
                """
                const f = () => {};
                return [
                  () => Hub.subscribe("", "b", f),
                  () => Hub.subscribe("a", "b"),
                  () => Hub.unsubscribe("a", 7, f),
                  () => Hub.publish("a", { id: 1 }),
                  () => Hub.peer("a"),
                  () => Hub.peer("a", { iss: "b" }, f),
                  () => Hub.peer("a", { is: ["b", null] }, f),
                  () => Hub.peer("a", () => ({ b: "text" })),
                  () => Hub.peer("a", async () => ({ b: f })),
                  () => Hub.peer("a", () => new (class { b() {} })()),
                  () => Hub.remote("a", "/hub"),
                ].map((call) => { try { call(); } catch (error) { return error.message; } });
                """))
        .isEqualTo(
            List.of(
                "Expected a name, not \"\"",
                "Expected a function, not undefined",
                "Expected a name, not 7",
                "Expected a name, not {\"id\":1}",
                "Expected a function, not undefined",
                "Expected is, not \"iss\"",
                "Expected a name, not null",
                "Expected a function, not \"text\"",
                "Expected a plain object of functions, not [object Promise]",
                "Expected a plain object of functions, not {}",
                "Expected a connection, not \"/hub\""));
  }

  private Object run(String script) {
    return site.open("").evaluate("async () => {" + script + "}");
  }
}
