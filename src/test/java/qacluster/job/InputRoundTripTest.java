package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static qacluster.input.SampleFiles.csv;
import static qacluster.input.SampleFiles.lines;
import static qacluster.input.SampleFiles.utf8;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.ml.linalg.Vector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.input.Input;
import qacluster.input.SampleFiles;

/**
 * A random table reads back the same from every format and dialect, whatever its file is called.
 */
class InputRoundTripTest extends InputFixture {
  private static Arguments text(String name, Function<double[][], String> writer) {
    return binary(name, rows -> utf8(writer.apply(rows)));
  }

  private static Arguments binary(String name, Function<double[][], byte[]> writer) {
    return arguments(name, writer);
  }

  static Stream<Arguments> writers() {
    return Stream.of(
        text("commas", SampleFiles::csv),
        text("tabs", rows -> csv(rows).replace(',', '\t').replace("\n", "\r\n")),
        text("semicolons", rows -> csv(rows).replace(',', ';').replace('.', ',')),
        text("bars", rows -> lines(rows, "%s\n", "|")),
        text("blanks", rows -> lines(rows, "  %s\n", "   ")),
        text("single-quotes", rows -> lines(rows, "'%s'\n", "','")),
        binary("utf-16", rows -> csv(rows).getBytes(StandardCharsets.UTF_16)),
        text("list-cells", rows -> "n,v\n" + lines(rows, "7,\"[%s]\"\n", ", ")),
        text("numpy-cells", rows -> "n,v\n" + lines(rows, "7,\"[ %s ]\"\n", "\n ")),
        text("tensor-cells", rows -> "n;v\n" + lines(rows, "7;tensor([%s], device='cpu')\n", ", ")),
        text("json-lines", rows -> lines(rows, "{\"a\": {\"v\": [%s]}}\n", ",")),
        text("json-objects", SampleFiles::json),
        text("json-lists", rows -> Arrays.deepToString(rows)),
        text("arff", SampleFiles::arff),
        text("word2vec", SampleFiles::wordVectors),
        text("glove", rows -> lines(rows, "w%d %s\n", " ")),
        text("sparse-matrix", rows -> SampleFiles.matrixMarket(rows, false)),
        text("dense-matrix", rows -> SampleFiles.matrixMarket(rows, true)),
        binary("doubles", rows -> SampleFiles.npy(rows, "<f8", false)),
        binary("floats", rows -> SampleFiles.npy(rows, "<f4", false)),
        binary("fortran", rows -> SampleFiles.npy(rows, ">f8", true)),
        binary("workbook", rows -> SampleFiles.workbook(SampleFiles.sheetRows(rows))),
        binary(
            "zipped-array",
            rows -> SampleFiles.zip(Map.of("a.npy", SampleFiles.npy(rows, "<f8", false)))),
        binary(
            "zipped",
            rows ->
                SampleFiles.zip(
                    Map.of(
                        "d/t.csv",
                        utf8(csv(rows)),
                        "README",
                        utf8("Hello"),
                        "__MACOSX/._t.csv",
                        new byte[9]))),
        binary("bzip2", rows -> SampleFiles.compressed("bzip2", utf8(SampleFiles.arff(rows)))),
        binary("xz", rows -> SampleFiles.compressed("xz", utf8(csv(rows)))),
        binary("zstd", rows -> SampleFiles.compressed("zstd", utf8(SampleFiles.json(rows)))));
  }

  /** Sixteenths, which floats hold exactly, and a third of them 0. */
  private static double[][] table(long seed) {
    Random random = new Random(seed);
    int columns = 5 + random.nextInt(4);
    return Stream.generate(
            () ->
                random
                    .ints(columns, -9000, 9000)
                    .mapToDouble(n -> n % 3 == 0 ? 0 : n / 16.0 * 1.25)
                    .toArray())
        .limit(12 + random.nextInt(30))
        .toArray(double[][]::new);
  }

  private static double[][] features(Input input) {
    return input.table().toDataset().select(Input.FEATURES).collectAsList().stream()
        .map(row -> row.<Vector>getAs(0).toArray())
        .toArray(double[][]::new);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("writers")
  void filesThatWeRead(String name, Function<double[][], byte[]> writer) {
    double[][] rows = table(name.hashCode());
    assertThat(features(inSmallPartitions(1000, () -> points(write(name, writer.apply(rows))))))
        .isDeepEqualTo(rows);
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc", "avro"})
  void filesThatSparkReads(String format) {
    double[][] rows = table(format.hashCode());
    LocalSpark.session()
        .read()
        .option("header", true)
        .option("inferSchema", true)
        .csv(write("t.csv", csv(rows)).toString())
        .write()
        .option("maxRecordsPerFile", 5)
        .format(format)
        .save(folder + "/out");
    assertThat(features(points(folder + "/out"))).isDeepEqualTo(rows);
  }
}
