package qacluster.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;
import qacluster.table.RowStep;
import qacluster.table.RowTable;

class TableFormatTest {
  private static final List<String> ESCAPED =
      List.of("=1+1", "+1+1", "-1+1", "@SUM(A1)", "\t=1", " =1", "'=1", "-", "-1\n=2", "＝1");
  private static final List<String> UNTOUCHED =
      List.of(
          "+1",
          "@ann",
          "'quoted",
          "-5",
          "-0.25",
          "-1e-3",
          "007",
          " padded ",
          "a,b",
          "say \"hi\"",
          "C:\\",
          "a\nb",
          "東京");
  private static final List<String> IDS =
      Stream.concat(ESCAPED.stream(), UNTOUCHED.stream()).toList();

  @TempDir Path temp;

  private static Dataset<Row> table() {
    return LocalSpark.session().createDataset(IDS, Encoders.STRING()).toDF("id").coalesce(1);
  }

  @Test
  void csvEscapesFormulasReversiblyAndNothingElse() {
    Path folder = temp.resolve("csv");
    TableFormat.CSV.write(RowTable.of(table()), folder.toString());
    CsvParserSettings settings = new CsvParserSettings();
    settings.trimValues(false);
    settings.setHeaderExtractionEnabled(true);
    List<String> cells =
        new CsvParser(settings)
                .parseAll(
                    folder.toFile().listFiles((dir, name) -> name.endsWith(".csv"))[0], "UTF-8")
                .stream()
                .map(row -> row[0])
                .toList();
    assertThat(cells.subList(0, ESCAPED.size())).allMatch(cell -> cell.startsWith("'"));
    assertThat(cells).endsWith(UNTOUCHED.toArray(String[]::new));
    assertThat(cells.stream().limit(ESCAPED.size()).map(cell -> cell.substring(1)))
        .isEqualTo(ESCAPED);
    assertThat(folder.resolve("_SUCCESS")).doesNotExist();
  }

  @Test
  void parquetKeepsIdsExact() {
    String folder = temp.resolve("parquet").toString();
    TableFormat.PARQUET.write(RowTable.of(table()), folder);
    assertThat(LocalSpark.session().read().parquet(folder).as(Encoders.STRING()).collectAsList())
        .isEqualTo(IDS);
  }

  /** With few kinds and many partitions, a kind is cut into several files. */
  @ParameterizedTest
  @CsvSource({"2, 19, 6", "13, 3, 13", "4, 4, 4", "5, 1, 5"})
  void eachFolderGetsItsRowsInTheirOrder(int kinds, int partitions, int files) throws IOException {
    RowTable rows =
        RowTable.of(
            LocalSpark.session()
                .range(0, 400, 1, partitions)
                .selectExpr("id", "int(id % " + kinds + ") AS cluster"));
    new TableWriter(
            rows.spark(),
            TableFormat.CSV,
            temp + "/table",
            List.of("id", "cluster"),
            RowStep.keeping(rows.schema()),
            row -> row.getInt(1),
            kinds)
        .writeFolders(rows, 1);

    int found = 0;
    for (int kind = 0; kind < kinds; kind++) {
      List<Long> ids = new ArrayList<>();
      for (File file :
          temp.resolve("table/cluster=" + kind).toFile().listFiles(each -> !each.isHidden())) {
        List<Long> own =
            Files.readAllLines(file.toPath()).stream().skip(1).map(Long::valueOf).toList();
        assertThat(own).isSorted();
        ids.addAll(own);
        found++;
      }
      assertThat(ids)
          .containsExactlyInAnyOrderElementsOf(
              LongStream.iterate(kind, id -> id < 400, id -> id + kinds).boxed().toList());
    }
    assertThat(found).isEqualTo(files);
  }

  private List<String> csvOf(double[] probabilities) throws IOException {
    StructType schema = new StructType().add(ProbabilityColumn.all("p", probabilities.length));
    Dataset<Row> row =
        LocalSpark.session()
            .createDataFrame(List.of(RowFactory.create(Vectors.dense(probabilities))), schema)
            .coalesce(1);
    TableFormat.CSV.write(RowTable.of(row), temp + "/csv");
    return Files.readAllLines(
        temp.resolve("csv").toFile().listFiles((dir, name) -> name.endsWith(".csv"))[0].toPath());
  }

  @Test
  void csvGivesProbabilitiesFewDigits() throws IOException {
    assertThat(csvOf(new double[] {0, 4e-7, 6e-7, 0.05, 2.0 / 3, 0.9999996, 1}))
        .containsExactly("p_0,p_1,p_2,p_3,p_4,p_5,p_6", "0,0,0.000001,0.05,0.666667,1,1");
  }

  @ParameterizedTest
  @CsvSource({"20, 4.9e-7", "21, 4.9e-7", "200, 4.9e-8", "2000, 4.9e-8", "2000, 4.9e-9"})
  void roundedProbabilitiesStillSumToOne(int k, double small) throws IOException {
    double[] probabilities = new double[k];
    Arrays.fill(probabilities, small);
    probabilities[0] = 1 - (k - 1) * small;
    assertThat(
            Stream.of(csvOf(probabilities).get(1).split(","))
                .mapToDouble(Double::parseDouble)
                .sum())
        .isCloseTo(1, within(1e-5));
  }
}
