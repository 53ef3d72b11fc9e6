package dombridge.hub.internal.view.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dombridge.hub.HubException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
    <script src="/bridge.js" data-bridge>        | <script src="/shop/live/bridge.js" data-bridge>
    <SCRIPT type=module SRC=/live/bridge.mjs>    | <SCRIPT type=module SRC=/shop/live/bridge.mjs>
    <script src='/bridge.js?v=2'>                | <script src='/shop/live/bridge.js?v=2'>
    <script src="/shop/live/bridge.js">          |
    <script src="https://cdn.example/bridge.js"> |
    <script data-src="/bridge.js">               |
    <p>&lt;script src="/bridge.js">              |
    """)
  void onlyTheHubsOwnScriptGainsItsFullPath(String drawn, String changed) {
    assertThat(new ScriptTag("/live").resolve("/shop", drawn))
        .isEqualTo(changed == null ? drawn : changed);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "tickets",
        "/a//b",
        "/a/{id}.html",
        "/a/{}",
        "/a/*",
        "/a?b",
        "/a#b",
        "/a/../b",
        "/%41",
        "/{a}/{a}",
        "/a\n"
      })
  void aRouteThatNoRequestCouldReachIsRefused(String route) {
    HubException refusal =
        catchThrowableOfType(HubException.class, () -> RoutePattern.parse(route, ""));
    assertThat(refusal.code()).isEqualTo("BAD_NAME");
    assertThat(refusal).hasMessageContaining('"' + route + '"');
  }

  @Test
  void aParameterIsOneDecodedSegment() {
    RoutePattern route = RoutePattern.parse("/größe/{name}", "");
    assertThat(route.match("/gr%C3%B6%C3%9Fe/a%2Fb+c%20%2541"))
        .isEqualTo(Map.of("name", "a/b+c %41"));
    for (String other : List.of("/größe/", "/größe/a/", "/größe/a/b", "/größe/%zz", "/x/a")) {
      assertThat(route.match(other)).as(other).isNull();
    }
  }

  @Test
  void aQueryIsReadAsABrowserWould() {
    String query = "a=1&q=x+y%26%C3%BC&a=2&flag&odd=100%&e=b=c";
    assertThat(List.of("a", "q", "flag", "odd", "e", "absent"))
        .map(name -> QueryString.get(query, name))
        .containsExactly("1", "x y&ü", "", "100%", "b=c", "");
  }

  @Test
  void settingAParameterKeepsTheOthersAsWritten() {
    assertThat(QueryString.with("a=1&b=%7e&a=2", "a", List.of("x&y=#")))
        .isEqualTo("a=x%26y%3D%23&b=%7e");
    assertThat(QueryString.with("a=1&b=2", "a", List.of())).isEqualTo("b=2");
    assertThat(QueryString.with("", "a", List.of(""))).isEqualTo("a=");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "|<p>x",
        "<!DOCTYPE html>\n<html lang='a>b'>\n<head>\n|<title>",
        "<!-- <head> --><!doctype html>|<header>",
        "\uFEFF<!doctype html>|<script></script><head>"
      })
  void theTokenGoesFirstInTheHead(String document) {
    assertThat(ViewToken.insert("T", document.replace("|", "")))
        .isEqualTo(document.replace("|", "<meta name=\"dombridge-view\" content=\"T\">"));
  }
}
