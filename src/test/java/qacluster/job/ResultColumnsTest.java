package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;

/** Distances, kept columns, folders by cluster, and the table of centres. */
class ResultColumnsTest {
  private static final String FIT =
      "fit --input ~/in.csv --k 2 --replicas 2 --sweeps 8 --feature-columns x,y --model ";

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void writeInput() throws IOException {
    shell = new Shell(home);
    shell.write(
        "in.csv",
        """
        id,x,y,zip,Cluster,=note
        a,0,0,007,1,=1+1
        b,100,200,1.10,2,"x, y"
        c,6,8,010,3,plain
        d,100,210,020,4,plain
        """);
  }

  private Dataset<Row> read(String format, String folder) {
    return LocalSpark.session()
        .read()
        .format(format)
        .option("header", true)
        .option("escape", "\"")
        .load(home + "/" + folder);
  }

  @Test
  void fitPredictAndAWarmStartWriteDistancesAndKeptText() throws Exception {
    String more = " --distances --keep-columns id,zip,cluster,=note,x --output ~/";
    shell.run(FIT + "kmeans" + more + "fit");
    shell.run("predict --model-dir ~/fit --input ~/in.csv" + more + "new");
    shell.run(FIT + "kmeans --warm-start ~/fit --shards 2" + more + "warm");
    for (String result : List.of("fit", "new", "warm")) {
      Dataset<Row> rows = read("csv", result + "/assignments").drop("agreement");
      assertThat(rows.columns())
          .containsExactly("id", "cluster", "distance", "zip", "input_Cluster", "'=note", "x");
      assertThat(rows.drop("cluster").sort("id").collectAsList())
          .extracting(row -> row.mkString("|"))
          .containsExactly(
              "a|5.0|007|1|'=1+1|0",
              "b|5.0|1.10|2|x, y|100",
              "c|5.0|010|3|plain|6",
              "d|5.0|020|4|plain|100");
    }
    assertThat(shell.refuse(FIT + "kmeans --keep-columns id,zip,cluster,=note,x --output ~/fit"))
        .contains("--overwrite");
    assertThat(shell.refuse(FIT + "gmm" + more + "other")).contains("--distances is for kmeans");
    assertThat(shell.refuse(FIT + "kmeans --keep-columns town --output ~/other"))
        .contains("--keep-columns", "'town'");
  }

  @Test
  void centresAreInTheUnitsOfTheInput() throws Exception {
    shell.run(FIT + "kmeans --standardize --output ~/fit");
    Map<String, String> centre = shell.table("fit/centres").get(shell.clusters("fit").get(1));
    assertThat(centre)
        .containsOnlyKeys("cluster", "size", "family", "x", "y")
        .containsEntry("size", "2");
    assertThat(Double.parseDouble(centre.get("y"))).isCloseTo(205, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"kmeans", "gmm", "spectral", "lda", "dmm"})
  @Tag("slow")
  void everyModelKeepsTypedColumnsInAFolderForEachCluster(String model) throws Exception {
    Dataset<Row> input =
        LocalSpark.session()
            .range(0, 60, 1, 3)
            .selectExpr(
                "id",
                "array(9.0 * (id % 2), 9.0 * (1 - id % 2), double(id % 3)) as counts",
                "if(id = 5, null, double(id)) as price",
                "slice(array('a', 'b'), 1, int(id % 3)) as tags",
                "id * 1000000000000 as big");
    input.write().parquet(home + "/in");
    String more =
        " --input ~/in --keep-columns counts,price,tags,big --partition-by-cluster --output-format parquet --output ~/";
    shell.run(
        "fit --k 2 --replicas 2 --sweeps 8 --feature-columns counts --model "
            + model
            + more
            + "fit");
    shell.run("predict --model-dir ~/fit" + more + "new");
    for (String result : List.of("fit", "new")) {
      assertThat(home.resolve(result + "/assignments").toFile().list())
          .containsExactlyInAnyOrder("cluster=0", "cluster=1");
      assertThat(
              read("parquet", result + "/assignments")
                  .selectExpr(input.columns())
                  .sort("id")
                  .collectAsList())
          .isEqualTo(input.collectAsList());
      assertThat(
              read("parquet", result + "/assignments/cluster=1")
                  .select("id")
                  .as(Encoders.LONG())
                  .collectAsList())
          .isSorted()
          .hasSize(shell.summary(result).at("/clusterSizes/1").asInt());
    }
  }

  @Test
  void columnsThatChangeTheirKindAfterTheFirstRowsStayWhole() throws Exception {
    shell.write(
        "in.csv",
        "id,x,y,code\n"
            + IntStream.range(0, 30_000)
                .mapToObj(row -> row + "," + row % 2 + ",1,7\n")
                .collect(Collectors.joining())
            + "last,0,2,07\n");
    shell.run(FIT + "kmeans --keep-columns code --output ~/fit");
    assertThat(shell.table("fit/assignments").get(30_000))
        .containsEntry("id", "last")
        .containsEntry("code", "07");
  }

  @Test
  void outliersHaveAFolderAndNoDistance() throws Exception {
    shell.write("in.csv", "x,y,w\n" + "0,0,2\n0,2,2\n9,0,1\n9,2,3\n".repeat(10) + "900,900,1\n");
    shell.run(
        FIT
            + "kmeans --weight-column w --outliers 0.015 --distances --partition-by-cluster --output ~/fit");
    assertThat(
            read("csv", "fit/assignments")
                .selectExpr("cluster < 0", "distance")
                .distinct()
                .collectAsList())
        .extracting(row -> row.mkString("|"))
        .containsExactlyInAnyOrder("true|null", "false|1.0", "false|1.5", "false|0.5");
  }
}
