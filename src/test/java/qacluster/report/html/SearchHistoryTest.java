package qacluster.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SearchHistoryTest {
  private static List<String> charts(double estimate) {
    List<TracePoint> trace =
        IntStream.rangeClosed(1, 6)
            .mapToObj(
                sweep -> {
                  double energy = sweep <= 3 ? estimate - sweep : 106 - sweep;
                  return new TracePoint(
                      sweep,
                      sweep <= 3 ? "sample-anneal" : "polish",
                      sweep <= 3,
                      1,
                      0,
                      0,
                      energy,
                      energy + 1,
                      0.5,
                      0.1);
                })
            .toList();
    SearchHistory fit = new SearchHistory("gmm", 100, new double[] {100, 101}, 1, trace, Map.of());
    return List.of(fit.annealing().split("<figure")).subList(1, 3);
  }

  @Test
  void aSamplesEstimatesHaveTheirOwnLineAndNoGapToTheResult() {
    List<String> below = charts(90);
    List<String> above = charts(500);
    assertThat(below.get(0)).contains("estimated from the sample").isNotEqualTo(above.get(0));
    assertThat(below.get(1)).contains("Energy above the result").isEqualTo(above.get(1));
  }
}
