package qacluster.io.result;

import static org.assertj.core.api.Assertions.assertThat;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;

class TableFormatTest {
  private static final List<String> ESCAPED =
      List.of("=1+1", "+1", "-1+1", "@SUM(A1)", "\t=1", " =1", "'quoted", "-", "-1\n=2", "＝1");
  private static final List<String> UNTOUCHED =
      List.of("-5", "-0.25", "-1e-3", "007", " padded ", "a,b", "say \"hi\"", "C:\\", "a\nb", "東京");
  private static final List<String> IDS =
      Stream.concat(ESCAPED.stream(), UNTOUCHED.stream()).toList();

  @TempDir Path temp;

  private static Dataset<Row> table() {
    return LocalSpark.session().createDataset(IDS, Encoders.STRING()).toDF("id").coalesce(1);
  }

  @Test
  void csvEscapesFormulasReversiblyAndNothingElse() {
    Path folder = temp.resolve("csv");
    TableFormat.CSV.write(table(), folder.toString());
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
    assertThat(cells.stream().map(cell -> cell.replaceFirst("^'", ""))).isEqualTo(IDS);
    assertThat(folder.resolve("_SUCCESS")).doesNotExist();
  }

  @Test
  void parquetKeepsIdsExact() {
    String folder = temp.resolve("parquet").toString();
    TableFormat.PARQUET.write(table(), folder);
    assertThat(LocalSpark.session().read().parquet(folder).as(Encoders.STRING()).collectAsList())
        .isEqualTo(IDS);
  }
}
