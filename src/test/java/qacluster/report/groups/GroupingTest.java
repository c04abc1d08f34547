package qacluster.report.groups;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;

class GroupingTest {
  private static Grouping of(int count, IntFunction<Object> value) {
    List<String> values = IntStream.range(0, count).mapToObj(value).map(Object::toString).toList();
    ColumnSurvey[] halves = {new ColumnSurvey(), new ColumnSurvey()};
    IntStream.range(0, count).forEach(row -> halves[row % 2].add(values.get(row), 1));
    return Grouping.of(
        halves[0].merge(halves[1]),
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext())
            .parallelize(values, 2),
        200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "yyyy-MM-dd",
        "yyyy/M/d",
        "yyyyMMdd",
        "d.M.yyyy",
        "dd/MM/yyyy",
        "M/d/yy h:mm a",
        "yyyy-MM",
        "MMM yyyy",
        "yyyy-MM-dd'T'HH:mm:ss.SSS'Z'",
        "EEE, d MMM yyyy HH:mm:ss '+0100'",
        "dd-MMM-yyyy",
        "MMMM d, yyyy"
      })
  void twoYearsInAnyFormBecomeTheirMonths(String pattern) {
    DateTimeFormatter form = DateTimeFormatter.ofPattern(pattern, Locale.US);
    LocalDateTime first = LocalDateTime.of(2023, 1, 1, 15, 30);
    Grouping grouping = of(730, day -> form.format(first.plusDays(day)));
    assertThat(grouping.unit()).isEqualTo("month");
    assertThat(grouping.names()).hasSize(24).startsWith("2023-01").endsWith("2024-12");
    assertThat(grouping.naming().of(form.format(first.withMonth(3).withDayOfMonth(4))))
        .isEqualTo("2023-03");
  }

  @Test
  void thePeriodFollowsTheSpanAndTheRows() {
    LocalDateTime monday = LocalDateTime.of(2024, 1, 1, 0, 0);
    assertThat(of(2000, row -> monday.plusMinutes(row)).names())
        .hasSize(34)
        .endsWith("2024-01-02T09:00");
    assertThat(of(2000, row -> monday.plusHours(row)).unit()).isEqualTo("day");
    assertThat(of(300, row -> monday.plusDays(row % 70)).names())
        .hasSize(10)
        .endsWith("2024-03-04");
    assertThat(of(300, row -> monday.plusYears(row % 100)).unit()).isEqualTo("decade");
    assertThat(of(5, row -> "2024-01-01").names()).containsExactly("2024-01-01");
    assertThat(DateText.parse("3/14/24 12:05 AM", true))
        .isEqualTo(LocalDateTime.of(2024, 3, 14, 0, 0));
  }

  @Test
  void emptyPeriodsAreListedUnlessAStrayDateWouldBringThousands() {
    assertThat(of(300, row -> LocalDate.of(2024, 1 + 2 * (row % 3), 1)).names()).hasSize(5);
    assertThat(
            of(
                    300,
                    row ->
                        row == 0
                            ? "9999-12-31"
                            : row == 1 ? "2024-02-30" : LocalDate.of(2024, 1 + row % 3, 1))
                .names())
        .containsExactly("2024-01", "2024-02", "2024-03", "9999-12");
  }

  @Test
  void datesThatCouldBeReadInTwoWaysArePlainValues() {
    assertThat(of(30, row -> "01/0" + (1 + row % 3) + "/2024").names())
        .containsExactly("01/01/2024", "01/02/2024", "01/03/2024");
  }

  @Test
  void numbersKeepTheirOrderAndOtherValuesGoBySize() {
    assertThat(of(30, row -> 8 + row % 3).names()).containsExactly("8", "9", "10");
    Grouping ranges = of(1000, row -> (row - 100) / 100.0);
    assertThat(ranges.names()).startsWith("-1", "-0.5", "0").endsWith("8.5");
    assertThat(ranges.naming().of("-0.01")).isEqualTo("-0.5");
    Grouping names = of(1000, row -> row % 2 == 0 ? "web" : "shop" + row);
    assertThat(names.ordered()).isFalse();
    assertThat(names.names()).hasSize(200).startsWith("web");
  }
}
