package dombridge.hub.internal.form;

import static dombridge.hub.internal.form.Forms.errors;
import static dombridge.hub.internal.form.Forms.submit;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonProperty;
import dombridge.hub.HubException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NestedFormsTest {
  record Address(String city, Integer zipCode) {}

  record Line(String sku, int qty, boolean gift) {}

  record Order(Address address, List<Line> lines, LocalDate due) {}

  record Tree(String name, Tree next, List<Tree> children) {}

  @Test
  void nestedNamesFillNestedRecords() {
    var expected = new Order(new Address("X", 7), List.of(new Line("A", 2, false)), null);
    assertThat(
            submit(
                "{'address.city':'X','address.zip-code':'7','lines[0].sku':'A','lines[0].qty':'2'}",
                Order.class))
        .isEqualTo(expected);
    assertThat(
            submit(
                "{'address[city]':'X','address[zip_code]':'7','lines[0][sku]':'A','lines[0][qty]':'2'}",
                Order.class))
        .isEqualTo(expected);
  }

  @Test
  void rowsKeepThePagesOrderAndAKeyIsOnlyALabel() {
    String form =
        "{'lines[2147483647].qty':'1','lines[a.b].qty':'2','lines[-1].qty':'3','lines[0].qty':'4',"
            + "'lines[a.b].gift':'on'}";
    assertThat(submit(form, Order.class).lines())
        .containsExactly(
            new Line(null, 1, false),
            new Line(null, 2, true),
            new Line(null, 3, false),
            new Line(null, 4, false));
  }

  @Test
  void anAbsentGroupIsNullOrEmptyUnlessItHoldsOnlyBoxes() {
    record Boxes(boolean mail, List<String> days) {}
    record Settings(Address home, Optional<Line> extra, List<Line> lines, Boxes notices) {}
    assertThat(submit("{'extra.sku':'','extra.qty':''}", Settings.class))
        .isEqualTo(new Settings(null, Optional.empty(), List.of(), new Boxes(false, List.of())));
  }

  @Test
  void aBlankKeepsItsPlaceInAList() {
    record Parts(
        List<Integer> qty,
        List<Boolean> urgent,
        List<Optional<Integer>> size,
        List<Integer> only,
        Set<Integer> set) {}
    Parts parts =
        submit(
            "{'qty':['','2','3'],'urgent':['','no','yes'],'size':['','1'],'only':'','set':['','1']}",
            Parts.class);
    assertThat(parts.qty()).containsExactly(null, 2, 3);
    assertThat(parts.urgent()).containsExactly(null, false, true);
    assertThat(parts.size()).containsExactly(Optional.empty(), Optional.of(1));
    assertThat(parts.only()).containsExactly((Integer) null);
    assertThat(parts.set()).containsExactly(1);
  }

  @Test
  @SuppressWarnings("ArrayRecordComponent")
  void aBlankCannotKeepItsPlaceAmongPrimitives() {
    record Counts(int[] qty) {}
    assertThat(submit("{'qty':['1','2']}", Counts.class).qty()).containsExactly(1, 2);
    assertThat(errors(() -> submit("{'qty':['','2']}", Counts.class)))
        .containsExactly("qty: Fill in this field.");
  }

  @Test
  void indexedValuesGenericRecordsAndRenamedComponentsBind() {
    record Range<T>(T from, T to) {}
    record Query(
        List<List<Integer>> grid,
        Range<LocalDate> days,
        @JsonProperty("a.b") String flat,
        @JsonProperty("at") Address place,
        String go) {}
    assertThat(
            submit(
                "{'grid[0][0]':'1','grid[0][1]':'2','grid[1][]':['3'],'days.to':'2030-01-02','a.b':'c','at.city':'X','go.x':'4'}",
                Query.class))
        .isEqualTo(
            new Query(
                List.of(List.of(1, 2), List.of(3)),
                new Range<>(null, LocalDate.of(2030, 1, 2)),
                "c",
                new Address("X", null),
                null));
  }

  @Test
  void everyBadFieldIsReportedUnderThePagesNameInThePagesOrder() {
    String form =
        "{'due':'soon','lines[k].qty':'9999999999','address.zip-code':'x','lines[j][sku]':'A','lines[i].qty':'1.5'}";
    assertThat(errors(() -> submit(form, Order.class)))
        .containsExactly(
            "due: Enter a date, such as 2030-12-31.",
            "lines[k].qty: Enter a whole number from -2147483648 to 2147483647.",
            "address.zip-code: Enter a whole number.",
            "lines[i].qty: Enter a whole number.",
            "lines[j][qty]: Fill in this field.");
  }

  record Stay(Integer firstDay, Integer lastDay) {
    Stay {
      if (firstDay < 0) {
        throw new IllegalArgumentException("internal detail");
      } else if (lastDay < firstDay) {
        throw HubException.invalid(Map.of("lastDay", "Leave after you arrive."));
      }
    }
  }

  @Test
  void aNestedConstructorsObjectionsJoinTheOthers() {
    record Trip(List<Stay> stays, int guests) {}
    String form =
        "{'stays[a].first-day':'2','stays[a].last-day':'1','stays[b].first-day':'-1','guests':''}";
    assertThat(errors(() -> submit(form, Trip.class)))
        .containsExactly(
            "stays[a].last-day: Leave after you arrive.",
            "guests: Fill in this field.",
            "stays[b]: Check these entries.");
  }

  @Test
  void depthRowsAndErrorsAreBounded() {
    assertThat(submit("{'next.children[0].name':'a'}", Tree.class).next().children()).hasSize(1);
    assertThatThrownBy(() -> submit("{'" + "next.".repeat(5000) + "name':'a'}", Tree.class))
        .hasMessageContaining("nested 32 deep");
    assertThatThrownBy(() -> submit(rows(10_001), Order.class)).hasMessageContaining("10000");
    assertThat(errors(() -> submit(rows(5000), Order.class))).hasSize(1000);
  }

  @Test
  void noNameIsMoreThanBadData() {
    var random = new Random(15);
    String[] pieces = {"lines", "address", "qty", "city", "[", "]", "[]", ".", "[0]", ""};
    for (int i = 0; i < 5000; i++) {
      String name =
          random
              .ints(random.nextInt(6), 0, pieces.length)
              .mapToObj(n -> pieces[n])
              .collect(joining());
      try {
        assertThat(submit("{'" + name + "':''}", Order.class)).as(name).isNotNull();
      } catch (HubException refused) {
        assertThat(refused.fields()).as(name).isNotEmpty();
      }
    }
  }

  private static String rows(int count) {
    return IntStream.range(0, count)
        .mapToObj(n -> "'lines[" + n + "].qty':'x'")
        .collect(joining(",", "{", "}"));
  }
}
