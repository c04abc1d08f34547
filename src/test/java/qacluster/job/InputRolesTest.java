package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.input.Input;

/** Which columns become features. */
class InputRolesTest extends InputFixture {
  private Input beside(String name, IntFunction<Object> value) {
    return points(
        write(
            "t.csv",
            IntStream.range(0, 60)
                .mapToObj(i -> value.apply(i) + "," + i % 7 + ".5\n")
                .collect(Collectors.joining("", name + ",x\n", ""))));
  }

  static Stream<Arguments> identifiers() {
    return Stream.of(
        column("CustomerID", i -> 977 * i),
        column("CustomerID", i -> 977.0 * i),
        column("order_no", i -> 977 * i),
        column("__index_level_0__", i -> 5 * i),
        column("kunde", i -> 1000 + 7 * i % 60),
        column("phone", i -> 4_915_000_000L + 9973L * i));
  }

  static Stream<Arguments> measurements() {
    return Stream.of(
        column("income", i -> 20_000 + 977 * i),
        column("acid", i -> 31 * i),
        column("year", i -> 1950 + i),
        column("room_number", i -> i % 4),
        column("depth", i -> i + 0.5));
  }

  private static Arguments column(String name, IntFunction<Object> value) {
    return arguments(name, value);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("identifiers")
  void anIdentifierGivesTheIds(String name, IntFunction<Object> value) {
    Input input = beside(name, value);
    assertThat(show(input).get(1)).isEqualTo(value.apply(1) + "|[1.5]");
    assertThat(input.notices())
        .anyMatch(notice -> notice.contains(name) && notice.contains("identifier"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("measurements")
  void aMeasurementStaysAFeature(String name, IntFunction<Object> value) {
    assertThat(beside(name, value).featureNames()).containsExactly(name, "x");
  }

  @Test
  void anIdentifierThatRepeatsIsLeftOut() {
    assertThat(show(beside("store_id", i -> 40 + i % 3))).startsWith("0|[0.5]", "1|[1.5]");
  }

  @Test
  void truthValuesAreOneAndZero() {
    assertThat(show(beside("paid", i -> List.of("True", "no", "YES", "false").get(i % 4))))
        .startsWith("0|[1.0, 0.5]", "1|[0.0, 1.5]", "2|[1.0, 2.5]");
    assertThat(
            show(
                points(
                    write("t.jsonl", "{\"a\": true, \"x\": 2}\n{\"a\": false, \"x\": 3}\n"),
                    "--categories",
                    "none")))
        .containsExactly("0|[1.0, 2.0]", "1|[0.0, 3.0]");
  }

  @Test
  void aSparseVectorAsSparkPrintsItIsTheFeatures() {
    assertThat(show(beside("v", i -> "\"(3,[1],[" + i + ".0])\"")))
        .startsWith("0|[0.0, 0.0, 0.0]", "1|[0.0, 1.0, 0.0]");
  }

  @Test
  void columnsWithoutAHeaderKeepTheFilesNumbers() {
    assertThat(points(write("t.csv", "a,1.5,2\nb,2.5,7\n")).columnNames())
        .containsExactly("column 2", "column 3");
  }
}
