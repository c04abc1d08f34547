package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;

class MembershipsTest {
  private static final String FIT = "fit --input ~/in --k 3 --replicas 2 --sweeps 12 --model ";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void openShell() {
    shell = new Shell(home);
  }

  @ParameterizedTest
  @CsvSource({"gmm, probability, cluster, probability", "lda, topic, topic, share"})
  void theLargestAreThoseOfAllAndNoneKeepsTheClusters(
      String model, String each, String which, String value) throws Exception {
    boolean points = model.equals("gmm");
    shell.write("in", points ? Planted.csv(Planted.points(30, 1)) : Planted.text(30, 0, 5, 1));
    String format = points ? " --format csv" : " --format text";
    shell.run(FIT + model + format + " --output ~/fit --memberships none");
    assertThat(shell.table("fit/assignments").get(0))
        .containsOnlyKeys("id", "cluster", "agreement");
    assertThat(shell.summary("fit").get("memberships").asText()).isEqualTo("none");
    assertThat(shell.refuse(FIT + model + format + " --output ~/fit")).contains("--overwrite");

    String predict = "predict --model-dir ~/fit --input ~/in" + format + " --output ~/";
    shell.run(predict + "all");
    shell.run(predict + "two --memberships 2");
    shell.run(predict + "none --memberships none");
    assertThat(shell.run(predict + "all --memberships all")).contains("Already done");
    assertThat(shell.refuse(predict + "two --memberships 1")).contains("--overwrite");
    assertThat(shell.table("none/assignments").get(0)).containsOnlyKeys("id", "cluster");
    assertThat(shell.clusters("none"))
        .isEqualTo(shell.clusters("all"))
        .isEqualTo(shell.clusters("fit"));
    List<Map<String, String>> all = shell.table("all/assignments");
    List<Map<String, String>> two = shell.table("two/assignments");
    assertThat(two).hasSize(30);
    for (int row = 0; row < two.size(); row++) {
      Map<String, String> kept = two.get(row);
      assertThat(kept.keySet())
          .containsExactly(
              "id", "cluster", "top1_" + which, "top1_" + value, "top2_" + which, "top2_" + value);
      assertThat(kept.get("top1_" + which)).isEqualTo(kept.get("cluster"));
      for (String rank : List.of("top1_", "top2_")) {
        assertThat(kept.get(rank + value))
            .isEqualTo(all.get(row).get(each + "_" + kept.get(rank + which)));
      }
    }
  }

  @Test
  void parquetKeepsEveryDigitAndNoMoreThanK() throws Exception {
    shell.write("in", Planted.text(30, 0, 5, 1));
    String fit = FIT + "dmm --format text --output-format parquet --output ~/";
    shell.run(fit + "all");
    shell.run(fit + "largest --memberships 5");
    Row all = LocalSpark.session().read().parquet(home + "/all/assignments").sort("id").first();
    Row largest =
        LocalSpark.session().read().parquet(home + "/largest/assignments").sort("id").first();
    assertThat(all.schema().fieldNames())
        .containsExactly(
            "id", "cluster", "probability_0", "probability_1", "probability_2", "agreement");
    assertThat(largest.schema().fieldNames())
        .endsWith("top3_cluster", "top3_probability", "agreement");
    assertThat(largest.<Double>getAs("top3_probability"))
        .isStrictlyBetween(0.0, 1e-9)
        .isEqualTo(all.<Double>getAs("probability_" + largest.<Integer>getAs("top3_cluster")));
  }

  @Test
  void equalSharesComeInTheOrderOfTheirClusters() {
    double[] shares = {0, 0.2, 0.1, 0.5, 0.2};
    assertThat(Assignments.largest(shares, 2)).containsExactly(3, 0.5, 1, 0.2);
    assertThat(Assignments.largest(shares, 5))
        .containsExactly(3, 0.5, 1, 0.2, 4, 0.2, 2, 0.1, 0, 0);
  }

  @Test
  void aModelWithoutProbabilitiesIsTheSameJob() throws Exception {
    shell.write("in", Planted.csv(Planted.points(30, 1)));
    String fit = FIT + "kmeans --format csv --output ~/out";
    assertThat(shell.run(fit + " --memberships 2"))
        .contains("--memberships changes nothing for kmeans");
    assertThat(shell.run(fit)).contains("Already done");
    assertThat(shell.refuse(fit + " --memberships 0")).contains("--memberships 0 is not valid");
  }
}
