package qacluster.report.svg;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import qacluster.report.Xml;

class LineChartTest {
  private static final double[] X = {1, 2, 3};

  private static String path(LineChart chart) {
    return Xml.parse(svg(chart)).texts("//path[@fill='none']/@d").get(0);
  }

  private static double[] heights(LineChart chart) {
    return Arrays.stream(path(chart).substring(1).split("[ML]"))
        .mapToDouble(point -> Double.parseDouble(point.split(" ")[1]))
        .toArray();
  }

  private static LineChart chart(double... y) {
    return new LineChart("t", "x", "y")
        .line("", IntStream.range(0, y.length).asDoubleStream().toArray(), y);
  }

  @Test
  void aGridNamesEveryPanelAndLine() {
    LineChart left = new LineChart("a < b", "x", "y").line("SA", X, X).line("QA & co", X, X);
    assertThat(Xml.parse(LineChart.grid(2, List.of(left, chart(1, 2)))).texts("//text"))
        .contains("a < b", "t", "SA", "QA & co");
  }

  @Test
  void aLogarithmicAxisSpacesPowersEvenlyAndPutsZeroLowest() {
    double[] heights = heights(chart(1000, 10, 0.1, 0).logY());
    assertThat(heights).isSorted();
    assertThat(heights[0] + heights[2] - 2 * heights[1]).isBetween(-0.2, 0.2);
  }

  @Test
  void aLongLineStaysSmallAndKeepsItsSpike() {
    double[] y = new double[100_000];
    y[54_321] = 1;
    assertThat(heights(chart(y))).hasSizeLessThan(1000).contains(heights(chart(0, 1))[1]);
  }

  @Test
  void valuesThatAreNotFiniteLeaveGaps() {
    assertThat(
            path(chart(1, 2, Double.NaN, 3, 4, Double.POSITIVE_INFINITY)).replaceAll("[^ML]", ""))
        .isEqualTo("MLML");
  }

  @Test
  void anyRangeGetsDistinctTicks() {
    double[][] ranges = {{}, {0}, {5, 5}, {1e9, 1e9 + 0.01}, {-1e-200, 1e-200}, {1e250, 1e251}};
    for (double[] range : ranges) {
      assertThat(Axis.covering(range, false, 0.06).ticks(7))
          .extracting(Axis.Tick::label)
          .isNotEmpty()
          .doesNotHaveDuplicates();
    }
  }

  @Test
  void theLocaleChangesNothing() {
    String expected = svg(chart(1234.5, 1236.5));
    Locale before = Locale.getDefault();
    try {
      Locale.setDefault(Locale.forLanguageTag("ar-EG"));
      assertThat(svg(chart(1234.5, 1236.5))).isEqualTo(expected).contains("1,235.5");
    } finally {
      Locale.setDefault(before);
    }
  }

  private static String svg(LineChart chart) {
    return LineChart.grid(1, List.of(chart));
  }
}
