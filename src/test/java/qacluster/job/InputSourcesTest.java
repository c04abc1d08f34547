package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;

/** What Spark's data sources read. */
class InputSourcesTest extends InputFixture {
  private final SparkSession spark = LocalSpark.session();

  private void parquet(String name, String... columns) {
    spark.range(0, 2, 1, 1).selectExpr(columns).write().parquet(folder + "/" + name);
  }

  @Test
  void driftingNumberTypesAreWidenedAndFolderKeysLeftOut() {
    parquet("t/batch=100", "cast(id as int) as x");
    parquet("t/batch=200", "id + 0.5d as x");
    Input input = points(folder + "/t");
    assertThat(show(input)).containsExactly("0|[0.0]", "1|[1.0]", "2|[0.5]", "3|[1.5]");
    assertThat(input.notices())
        .anyMatch(notice -> notice.contains("folder keys") && notice.contains("batch"));
    assertThat(show(points(folder + "/t", "--feature-columns", "batch,x")))
        .endsWith("3|[200.0, 1.5]");
  }

  @Test
  void folderKeysThatContradictEachOtherAreOneClearError() {
    parquet("t/a=1", "id + 0.5d as x");
    parquet("t/b=1", "id + 0.5d as x");
    assertThat(show(points(folder + "/t/a=1"))).hasSize(2);
    parquet("t/c=1/d=2", "id + 0.5d as x");
    assertThatThrownBy(() -> points(folder + "/t"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("as Parquet");
  }

  @Test
  void timesAreShownInTheSessionsZoneAndNotInTheExecutors() {
    parquet("t", "timestamp_micros(1772366400000000 + 1500 * id) as at", "id + 0.5d as x");
    for (Map.Entry<String, String> zone :
        Map.of("Asia/Kolkata", "17:30", "-08:00", "04:00").entrySet()) {
      spark.conf().set("spark.sql.session.timeZone", zone.getKey());
      try {
        assertThat(show(points(folder + "/t", "--id-column", "at")))
            .containsExactly(
                "2026-03-01 " + zone.getValue() + ":00.0|[0.5]",
                "2026-03-01 " + zone.getValue() + ":00.0015|[1.5]");
      } finally {
        spark.conf().unset("spark.sql.session.timeZone");
      }
    }
  }

  @Test
  void manySmallFilesMakeFewPartitionsAndLeaveTheSessionAsItWas() {
    spark.range(0, 40, 1, 40).selectExpr("id + 0.5d as x").write().parquet(folder + "/t");
    String cost = "spark.sql.files.openCostInBytes";
    String before = spark.conf().get(cost);

    Input input = inSmallPartitions(1 << 20, () -> points(folder + "/t"));

    assertThat(show(input)).hasSize(40).endsWith("39|[39.5]");
    assertThat(input.table().bounds()).hasSizeLessThan(5);
    assertThat(spark.conf().get(cost)).isEqualTo(before);
  }

  @Test
  void nestedFieldsHaveNames() {
    parquet("t", "named_struct('x', id, 'y', cast(id / 4 as decimal(9, 2))) as geo");
    assertThat(show(points(folder + "/t", "--feature-columns", "geo.y")))
        .containsExactly("0|[0.0]", "1|[0.25]");
  }

  @Test
  void aColumnThatSparkCannotReadIsLeftOut() throws IOException {
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int64 at (TIMESTAMP(NANOS,true)); required double x; }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(folder + "/n.parquet"))
            .withType(schema)
            .build()) {
      writer.write(new SimpleGroup(schema).append("at", 1L).append("x", 2.5));
    }
    Input input = points(folder + "/n.parquet");
    assertThat(show(input)).containsExactly("0|[2.5]");
    assertThat(input.notices()).anyMatch(notice -> notice.endsWith("them: at."));
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, io.delta:delta-spark",
    "metadata/v1.metadata.json, iceberg-spark-runtime",
    ".hoodie/hoodie.properties, org.apache.hudi"
  })
  void aTableFolderIsNeverReadAsItsFiles(String log, String remedy) {
    parquet("t/day=1", "id + 0.5d as x");
    write("t/" + log, "{}");
    assertThatThrownBy(() -> points(folder + "/t"))
        .isInstanceOf(UserError.class)
        .hasMessageContainingAll("--packages", remedy);
    assertThatThrownBy(() -> points(folder + "/t/day=1")).hasMessageContaining("removed rows");
    assertThat(points(folder + "/t/day=1", "--format", "parquet").count()).isEqualTo(2);
    List<InputFile> before = options(folder + "/t").files(new SparkRuntime(spark));
    write("t/" + log + ".1.metadata.json", "{}");
    assertThat(options(folder + "/t").files(new SparkRuntime(spark))).isNotEqualTo(before);
  }

  @Test
  void aCatalogTableIsFingerprintedByItsRows() {
    List<List<InputFile>> prints = new ArrayList<>();
    for (double shift : new double[] {0.5, 0.5, 0.25}) {
      spark
          .range(0, 3, 1, 2)
          .selectExpr("id + " + shift + "d as x")
          .createOrReplaceTempView("brought");
      prints.add(options("brought", "--format", "table").files(new SparkRuntime(spark)));
    }
    assertThat(prints.get(0)).isEqualTo(prints.get(1)).isNotEqualTo(prints.get(2));
    assertThat(show(points("brought", "--format", "table")))
        .containsExactly("0|[0.25]", "1|[1.25]", "2|[2.25]");
    assertThatThrownBy(() -> points("absent", "--format", "table"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("absent");
  }

  @Test
  void readerOptionsReachTheSource() {
    parquet("t/a", "id + 0.5d as x");
    assertThatThrownBy(() -> points(folder + "/t", "--reader-option", "modifiedAfter=never"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("as Parquet");
    assertThatThrownBy(() -> points(write("t.csv", "x\n1\n"), "--reader-option", "a=b"))
        .hasMessageContaining("formats that Spark reads");
  }
}
