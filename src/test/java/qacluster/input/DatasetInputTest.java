package qacluster.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.HadoopSettings;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.table.RowStep;

class DatasetInputTest {
  private final SparkSession spark = LocalSpark.session();

  private static InputSettings.Source source(Dataset<?> rows) {
    return new InputSettings.Source(
            "The DataFrame", null, null, null, null, false, null, Map.of(), Set.of())
        .with(rows);
  }

  private List<String> points(Dataset<?> rows) {
    InputSettings settings =
        new InputSettings(
            source(rows),
            new InputSettings.Dialect(null, null, null, null, null, null),
            new InputSettings.Roles(
                RoleColumns.NONE,
                RoleColumns.NONE,
                false,
                true,
                false,
                List.of(),
                0,
                List.of(),
                List.of(),
                null),
            new InputSettings.Missing(InputSettings.Policy.REFUSE, List.of()));
    return InputReader.read(
            spark, settings, Input.Kind.POINTS, (shape, remarks) -> RowStep.keeping(shape.schema()))
        .table()
        .toDataset()
        .collectAsList()
        .stream()
        .map(row -> row.mkString(" "))
        .toList();
  }

  private List<InputFile> digest(Dataset<?> rows) {
    return InputReader.files(HadoopSettings.of(spark), () -> spark, source(rows));
  }

  @Test
  void numberedColumnsAndALoneArrayOrVectorArePoints() {
    Dataset<Row> numbered =
        spark.range(0, 2, 1, 5).selectExpr("id + 0.5d as `0`", "id * 0.25d as `1`");
    Dataset<Row> arrays = numbered.selectExpr("array(`0`, `1`) as values");
    Dataset<Row> vectors =
        arrays.select(org.apache.spark.ml.functions.array_to_vector(arrays.col("values")));
    for (Dataset<Row> rows : List.of(numbered, arrays, vectors)) {
      assertThat(points(rows)).containsExactly("0 [0.5,0.0]", "1 [1.5,0.25]");
    }
  }

  @Test
  void rowsKeepTheDatasetsOrderAndNotThatOfItsFiles(@TempDir Path folder) {
    for (int file = 0; file < 2; file++) {
      spark.range(file, file + 1).selectExpr("id + 0.5d as x").write().parquet(folder + "/" + file);
    }
    assertThat(
            points(spark.read().parquet(folder + "/1").union(spark.read().parquet(folder + "/0"))))
        .containsExactly("0 [1.5]", "1 [0.5]");
  }

  @Test
  void aFaultNamesTheRow() {
    assertThatThrownBy(
            () -> points(spark.range(0, 9, 1, 3).selectExpr("if(id = 7, null, id / 2) as x")))
        .isInstanceOf(UserError.class)
        .hasMessageStartingWith("The DataFrame, row 8: the value of column 'x' is missing");
  }

  @Test
  void theDigestFollowsValuesOrderAndSchemaButNotPartitions() {
    assertThat(digest(spark.range(0, 9, 1, 1))).isEqualTo(digest(spark.range(0, 9, 1, 20)));
    assertThat(
            Stream.<Dataset<?>>of(
                    spark.range(9),
                    spark.range(8, -1, -1),
                    spark.range(1, 10),
                    spark.range(9).toDF("x"),
                    spark.sql("select 1 as a, int(null) as b"),
                    spark.sql("select int(null) as a, 1 as b"))
                .map(this::digest))
        .doesNotHaveDuplicates();
  }
}
