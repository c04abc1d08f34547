package qacluster.input.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;
import static qacluster.input.SampleFiles.utf8;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.UserError;
import qacluster.input.InputSettings;
import qacluster.input.Remarks;
import qacluster.input.SampleFiles;
import qacluster.input.csv.CsvLayoutGuess;
import qacluster.input.csv.DialectGuess;
import qacluster.input.files.FileOpener;
import qacluster.input.files.Lines;
import qacluster.input.schema.Cells;

/** Damaged files give data or one clear message, and never a hang or another exception. */
class ParserFuzzTest {
  private static final double[][] ROWS = {{1.5, 0, -3}, {0, 2e-7, 6}, {7, 8, 0}};
  private static final byte[] MEANINGFUL = utf8("\0\n \"'\\,-9e{}[]<>%@/");
  private static final FileOpener OPENER = new FileOpener(new Configuration(false), null);

  @TempDir Path folder;

  private static Arguments parser(
      String name, byte[] content, UnaryOperator<byte[]> packing, Function<Lines, Records> reader) {
    return arguments(name, content, packing, reader);
  }

  private static Arguments parser(String name, String content, Function<Lines, Records> reader) {
    return parser(name, utf8(content), bytes -> bytes, reader);
  }

  private static Records matrix(Lines lines) {
    MatrixEntries entries =
        new TextMatrixEntries(
            lines, OPENER.head(lines.chunk().path, MatrixHeader::ofMatrixMarket), false, false);
    return () -> entries.advance() ? new Cells(new String[0], new Object[0], 0) : null;
  }

  static Stream<Arguments> parsers() {
    byte[] csv = utf8(SampleFiles.csv(ROWS));
    return Stream.of(
        parser("arff", SampleFiles.arff(ROWS) + "{0 '1', 2 3}\n", ArffRecords::new),
        parser("word2vec", SampleFiles.wordVectors(ROWS), WordVectorRecords::new),
        parser("json", SampleFiles.json(ROWS), JsonRecords::ofStream),
        parser(
            "json split",
            "{\"columns\":[\"a\",\"b\"],\"index\":[0,1],\"data\":[[1,2],[3,4]]}",
            new JsonLayout(JsonLayout.Shape.SPLIT, List.of("data"))::open),
        parser(
            "json columns",
            "{\"a\":{\"0\":1,\"1\":2},\"b\":{\"0\":3,\"1\":4}}",
            new JsonLayout(JsonLayout.Shape.COLUMNS, List.of())::open),
        parser("json lists", Arrays.deepToString(ROWS), JsonRecords::ofStream),
        parser(
            "json lines",
            SampleFiles.lines(ROWS, "{\"a\": {\"v\": [%s]}}\n", ","),
            JsonRecords::ofLines),
        parser(
            "libsvm", "1 1:2.5 3:4\n0 2:1e3 # note\n", lines -> new SparseRecords(lines, false, 1)),
        parser("ldac", "2 0:2 3:4\n1 2:1\n", lines -> new SparseRecords(lines, true, 0)),
        parser("sparse matrix", SampleFiles.matrixMarket(ROWS, false), ParserFuzzTest::matrix),
        parser("dense matrix", SampleFiles.matrixMarket(ROWS, true), ParserFuzzTest::matrix),
        parser("npy", SampleFiles.npy(ROWS, "<f8", false), bytes -> bytes, NpyArray::rows),
        parser("fortran", SampleFiles.npy(ROWS, "<f4", true), bytes -> bytes, NpyArray::rows),
        parser(
            "sheet",
            utf8(
                SampleFiles.sheetRows(ROWS)
                    + "<row r='9'><c r='B9' t='s'><v>0</v></c><c s='1'><v>3</v></c></row>"),
            bytes -> SampleFiles.workbook(new String(bytes, StandardCharsets.UTF_8)),
            ParserFuzzTest::delimited),
        parser(
            "workbook",
            SampleFiles.workbook(SampleFiles.sheetRows(ROWS)),
            bytes -> bytes,
            ParserFuzzTest::delimited),
        parser("xz", SampleFiles.compressed("xz", csv), bytes -> bytes, Documents::ofLines),
        parser("zstd", SampleFiles.compressed("zstd", csv), bytes -> bytes, Documents::ofLines),
        parser(
            "snappy",
            SampleFiles.hadoopCompressed("snappy", csv),
            bytes -> bytes,
            Documents::ofLines),
        parser("lz4", SampleFiles.hadoopCompressed("lz4", csv), bytes -> bytes, Documents::ofLines),
        parser(
            "deflate",
            SampleFiles.hadoopCompressed("deflate", csv),
            bytes -> bytes,
            Documents::ofLines),
        parser(
            "framed lz4",
            SampleFiles.compressed("lz4-framed", csv),
            bytes -> bytes,
            Documents::ofLines),
        parser(
            "framed snappy",
            SampleFiles.compressed("snappy-framed", csv),
            bytes -> bytes,
            Documents::ofLines),
        parser("csv", "a;b;c\n1,5;\"x;\"\"y\";3\n2,5;'z';4\n", ParserFuzzTest::delimited));
  }

  private static Records delimited(Lines lines) {
    String path = lines.chunk().path;
    InputSettings.Dialect guessed = new InputSettings.Dialect(null, null, null, null, null, null);
    DialectGuess guess = OPENER.head(path, start -> new DialectGuess(start, guessed));
    return new DelimitedRecords(
        lines,
        new CsvLayoutGuess(guess.asTable(new Remarks()))
            .layout(path, guessed, false, new Remarks()));
  }

  private static byte[] damaged(byte[] whole, Random random) {
    byte[] bytes = whole;
    for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
      int at = random.nextInt(bytes.length);
      byte value =
          random.nextBoolean()
              ? MEANINGFUL[random.nextInt(MEANINGFUL.length)]
              : (byte) random.nextInt();
      bytes =
          switch (random.nextInt(7)) {
            case 0 -> Arrays.copyOf(bytes, at);
            case 1 -> ArrayUtils.remove(bytes, at);
            case 2 -> ArrayUtils.insert(at, bytes, value);
            case 3 -> ArrayUtils.insert(at, bytes, utf8("99999999999"));
            default -> ArrayUtils.insert(at, ArrayUtils.remove(bytes, at), value);
          };
    }
    return bytes;
  }

  private long rows(String name, byte[] content, Function<Lines, Records> reader)
      throws IOException {
    return OPENER.head(
        Files.write(folder.resolve("fuzzed." + name), content).toString(),
        lines -> Stream.generate(reader.apply(lines)::next).takeWhile(Objects::nonNull).count());
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("parsers")
  @Timeout(120)
  void damageEndsInDataOrAMessage(
      String name, byte[] content, UnaryOperator<byte[]> packing, Function<Lines, Records> reader)
      throws IOException {
    assertThat(rows(name, packing.apply(content), reader)).isGreaterThan(1);
    Random random = new Random(name.hashCode());
    int refused = 0;
    for (int round = 0; round < Integer.getInteger("fuzz.rounds", 300); round++) {
      try {
        rows(name, packing.apply(damaged(content, random)), reader);
      } catch (UserError refusal) {
        assertThat(refusal.getMessage())
            .contains("fuzzed")
            .doesNotContain("\n", "Exception")
            .hasSizeLessThan(600);
        refused++;
      }
    }
    assertThat(refused).isPositive();
  }
}
