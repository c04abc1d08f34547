package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.UserError;
import qacluster.input.Input;

class InputFilesTest extends InputFixture {
  private static String table(int rows, String note) {
    return IntStream.range(0, rows)
        .mapToObj(i -> i + "," + note + "\r\n")
        .collect(Collectors.joining("", "A title\r\nx,note\r\n", ""));
  }

  private static List<String> numbered(int rows) {
    return IntStream.range(0, rows).mapToObj(i -> i + "|[" + i + ".0]").toList();
  }

  @Test
  void aFolderIsReadInOrderOfNameWithColumnsMatchedByName() throws IOException {
    write("in [1]/b.csv.gz", gzip("Y,X\n4,3\n"));
    write("in [1]/a.csv", "x,y\n1,2\n");
    write("in [1]/c/d.csv", "x,y\n5,6\n");
    write("in [1]/e.csv", "");
    write("in [1]/_SUCCESS", "not data");
    assertThat(show(points(folder.resolve("in [1]"))))
        .containsExactly("0|[1.0, 2.0]", "1|[3.0, 4.0]", "2|[5.0, 6.0]");
    assertThat(show(points("file:" + folder + "/*/*.gz"))).containsExactly("0|[4.0, 3.0]");
    write("in [1]/f.csv", "x,z\n1,2\n");
    assertThatThrownBy(() -> points(folder))
        .hasMessageContainingAll("f.csv", "the first file has x, y");
  }

  @Test
  void absentOrDamagedFilesAreOneClearError() throws IOException {
    assertThatThrownBy(() -> points(folder))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("no data rows");
    assertThatThrownBy(() -> points(folder.resolve("no.csv")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("No file matches");
    assertThatThrownBy(() -> points("nofs:/a.csv"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("nofs");
    byte[] whole = gzip(table(1000, "a"));
    Path cut = write("cut.csv.gz", Arrays.copyOf(whole, whole.length / 2));
    assertThatThrownBy(() -> points(cut))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("cut short");
    assertThatThrownBy(() -> points(write("a.parquet", "x\n1\n2\n3\n4\n5\n6\n")))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("as Parquet");
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 29, 64})
  void everyRowIsReadOnceWhereverTheBordersFall(int bytes) {
    Input input =
        inSmallPartitions(
            bytes, () -> points(write("t.csv", table(24, "a")), "--categories", "none"));
    assertThat(input.table().toDataset().javaRDD().getNumPartitions()).isGreaterThan(1);
    assertThat(show(input)).isEqualTo(numbered(24));
  }

  @Test
  void aFaultInALaterPartitionHasItsLineInTheFile() {
    Path file = write("t.csv", table(60, "a").replace("\n41,", "\n4l,").replace("\n57,", "\n5?,"));
    assertThatThrownBy(() -> inSmallPartitions(64, () -> points(file)))
        .hasMessageContaining("line 44: '4l'");
  }

  @Test
  void filesThatCannotBeSplitAreSpreadAfterReading() throws IOException {
    for (Path file :
        List.of(
            write("quoted.csv", table(40, "\"a\n1,b\n2,c\"")),
            write("t.csv.gz", gzip(table(40, "a".repeat(60)))))) {
      Input input = inSmallPartitions(150, () -> points(file, "--categories", "none"));
      assertThat(show(input)).isEqualTo(numbered(40));
      assertThat(input.table().toDataset().javaRDD().getNumPartitions()).isGreaterThan(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"deflate", "snappy", "lz4", "gzip", "bzip2"})
  void whatSparkWritesWithHadoopsCodecsIsRead(String codec) {
    LocalSpark.session()
        .range(0, 300, 1, 2)
        .selectExpr("id as x")
        .write()
        .option("header", true)
        .option("compression", codec)
        .csv(folder + "/out");
    assertThat(show(inSmallPartitions(100, () -> points(folder + "/out"))))
        .isEqualTo(numbered(300));
  }

  @Test
  void parquetKeepsFileOrderTypesAndPartitionColumns() {
    SparkSession spark = LocalSpark.session();
    spark
        .range(0, 2, 1, 1)
        .selectExpr("id as `a.b`", "current_date() as day")
        .write()
        .parquet(folder + "/p q/label=a");
    spark
        .range(2, 300, 1, 1)
        .selectExpr("id as `a.b`", "current_date() as day")
        .write()
        .parquet(folder + "/p q/label=b");
    assertThat(show(points(folder + "/p q")))
        .isEqualTo(
            IntStream.range(0, 300)
                .mapToObj(i -> i + (i < 2 ? "|a|[" : "|b|[") + i + ".0]")
                .toList());
  }

  @Test
  void parquetGivesVectorsArraysTextAndTokens() {
    StructType schema =
        new StructType()
            .add("id", "string")
            .add("features", SQLDataTypes.VectorType())
            .add("list", "array<float>")
            .add("text", "string")
            .add("tokens", "array<string>");
    String path = folder + "/table";
    LocalSpark.session()
        .createDataFrame(
            List.of(
                RowFactory.create(
                    "1",
                    Vectors.sparse(2, new int[] {1}, new double[] {3}),
                    List.of(1f, 2f),
                    "A b",
                    List.of("A", "b")),
                RowFactory.create("2", Vectors.dense(1, 0), List.of(0.5f, 2f), null, null)),
            schema)
        .coalesce(1)
        .write()
        .parquet(path);
    Input vectors = points(path);
    assertThat(show(vectors)).containsExactly("1|[0.0, 3.0]|A b", "2|[1.0, 0.0]|");
    assertThat(vectors.table().toDataset().first().get(0)).isEqualTo("1");
    assertThat(show(documents(path))).containsExactly("1|A b", "2|");
    assertThat(show(documents(path, "--text-column", "tokens")))
        .containsExactly("1|[A, b]", "2|[]");
    assertThatThrownBy(() -> documents(path, "--feature-columns", "list"))
        .isInstanceOf(UserError.class)
        .hasMessageContaining("row 2: 0.5 is not a word count");
  }

  @Test
  void limitsAreRefusedWithTheirValue() {
    assertThatThrownBy(() -> points(write("a.txt", "1 100000001:1\n")))
        .hasMessageContaining("limit is 100,000,000");
    assertThatThrownBy(() -> documents(write("b.txt", "0 2000000000:1\n")))
        .hasMessageContaining("limit is 10,000,000");
    assertThatThrownBy(() -> documents(write("c.txt", "0 1:60000000 2:60000000\n")))
        .hasMessageContaining("100,000,000 tokens");
    assertThatThrownBy(() -> documents(write("docword.d", "1\n1\n1\n1 1 5000000000\n")))
        .hasMessageContaining("100,000,000 tokens");
    assertThatThrownBy(() -> documents(write("e.txt", "a".repeat((64 << 20) + 1))))
        .hasMessageContaining("limit of 64 MB");
    LocalSpark.session()
        .range(0, 2, 1, 1)
        .selectExpr("repeat('é ', 1 + id * 23000000) as text")
        .write()
        .parquet(folder + "/f");
    assertThatThrownBy(() -> documents(folder + "/f"))
        .hasMessageContaining("row 2: the row is longer than the limit of 64 MB");
  }
}
