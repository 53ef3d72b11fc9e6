package dombridge.browser.harness;

/** Measures the work in a page by counting, which unlike timing is the same on any machine. */
public final class DomCounter {
  /** Counts each call and property access on a node, the moves, and the characters parsed. */
  public static final String SCRIPT =
      """
      () => {
        operations = moves = parsed = 0;
        const {parseFromString} = DOMParser.prototype;
        DOMParser.prototype.parseFromString = function (markup, type) {
          parsed += markup.length;
          return parseFromString.call(this, markup, type);
        };
        const counting = (original, name) => function (...given) {
          operations++;
          moves += /^(move|insert)Before$/.test(name);
          const result = original.apply(this, given);
          if (result instanceof NodeList) operations += result.length;
          return result;
        };
        for (const {prototype} of [Node, Element, CharacterData]) {
          for (const [name, each] of Object.entries(Object.getOwnPropertyDescriptors(prototype))) {
            for (const part of ["get", "set", "value"]) {
              if (typeof each[part] == "function" && name != "constructor") {
                each[part] = counting(each[part], name);
                Object.defineProperty(prototype, name, each);
              }
            }
          }
        }
      }""";

  private DomCounter() {}
}
