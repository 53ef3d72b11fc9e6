package dombridge.hub.contract;

import static dombridge.hub.support.Heard.failure;
import static dombridge.hub.support.Heard.result;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import dombridge.hub.support.Heard;
import dombridge.hub.support.RawClient;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Data of generic types. */
public interface DataContract extends Scene {
  record Line(String item, int count) {}

  TypeReference<List<Line>> LINES = new TypeReference<>() {};

  @Test
  default void aGenericTypeCanBeHeardHandledAndAskedFor() {
    List<Line> order = List.of(new Line("tea", 2));
    var heard = new Heard<Line>();
    module().on("placed", LINES, (lines, event) -> heard.add(lines.get(0)));
    module().handle("check", LINES, (lines, event) -> lines);
    module().queue("count", LINES, (lines, event) -> lines.get(0).count());

    other().emit("placed", order);

    assertThat(heard.next()).isEqualTo(order.get(0));
    assertThat(result(other().request("check", order, LINES))).isEqualTo(order);
    assertThat(result(other().request("count", order, Integer.class))).isEqualTo(2);
    assertThat(failure(other().request("check", List.of(Map.of("count", "x")), LINES)))
        .hasMessageContaining("[0].count");
  }

  @Test
  default void aPagesAnswerCanBeOfAGenericType() {
    RawClient page = page();
    var answer = module().page(page.connection()).request("cart", null, LINES);
    page.answer(page.event("cart"), "[{'item':'tea','count':2}]");

    assertThat(result(answer)).containsExactly(new Line("tea", 2));
  }
}
