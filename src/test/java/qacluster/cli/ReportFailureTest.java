package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSessionExtensions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.report.Xml;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

class ReportFailureTest {
  private static final String NOTICE =
      "The report could not be drawn (IllegalArgumentException: <no ink>). The rest of the result is whole.";

  @TempDir Path home;

  /** Makes Spark refuse every query of the drawing, and no other. */
  public static final class NoInk extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
    @Override
    public BoxedUnit apply(SparkSessionExtensions extensions) {
      extensions.injectCheckRule(
          spark ->
              plan -> {
                if (FitResult.DRAWING.equals(
                    spark.sparkContext().getLocalProperty("spark.job.description"))) {
                  throw new IllegalArgumentException("<no ink>");
                }
                return BoxedUnit.UNIT;
              });
      return BoxedUnit.UNIT;
    }
  }

  @Test
  void aFaultInDrawingCostsOnlyThePage() throws Exception {
    Shell shell = new Shell(home);
    shell.write("points.csv", Planted.csv(Planted.points(30, 1)));
    shell.write("text.txt", Planted.text(30, 0, 5, 1));
    String quick = " --k 3 --replicas 2 --sweeps 20";
    LocalSpark.with(
            "local[2]",
            Map.of("spark.sql.extensions", NoInk.class.getName()),
            spark ->
                Stream.of(
                        "kmeans --input ~/points.csv --output ~/points",
                        "dmm --input ~/text.txt --output ~/text")
                    .map(job -> assertDoesNotThrow(() -> shell.run("fit --model " + job + quick)))
                    .toList())
        .forEach(printed -> assertThat(printed).contains("Note: " + NOTICE, "Result: "));

    for (String result : List.of("points", "text")) {
      assertThat(home.resolve(result).toFile().list())
          .containsExactlyInAnyOrder(
              "summary.json", "assignments", "trace.csv", "model", "report.html", "_SUCCESS");
      assertThat(shell.clusters(result)).hasSize(30);
      assertThat(shell.summary(result).get("notices"))
          .extracting(JsonNode::asText)
          .contains(NOTICE);
      assertThat(shell.summary(result).get("descriptions")).hasSize(3);
      assertThat(Xml.parse(Files.readString(home.resolve(result + "/report.html"))).texts("//p"))
          .containsExactly(NOTICE);
    }
    assertThat(shell.summary("points").at("/metrics/ari").asDouble()).isEqualTo(1);
    JsonNode text = shell.summary("text");
    assertThat(text.get("coherence")).hasSize(3);
    assertThat(text.get("topWords").toString()).contains("violin");
  }
}
