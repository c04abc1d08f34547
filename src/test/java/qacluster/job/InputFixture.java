package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.junit.jupiter.api.io.TempDir;
import qacluster.LocalSpark;
import qacluster.cli.Shell;
import qacluster.input.Input;

/** Writes small input files, and reads them through the options that a user would type. */
abstract class InputFixture {
  @TempDir Path folder;

  Path write(String name, String content) {
    return write(name, content.getBytes(StandardCharsets.UTF_8));
  }

  Path write(String name, byte[] content) {
    try {
      Path file = folder.resolve(name);
      Files.createDirectories(file.getParent());
      return Files.write(file, content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static byte[] gzip(String content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(bytes)) {
      out.write(content.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }

  static InputOptions options(Object input, String... more) {
    return new InputOptions(
        new Options(QaJob.FIT, Shell.options(ArrayUtils.addAll(more, "--input", input.toString()))),
        null);
  }

  static Input points(Object input, String... more) {
    return options(input, more).read(LocalSpark.session(), Input.Kind.POINTS);
  }

  static Input documents(Object input, String... more) {
    return options(input, more).read(LocalSpark.session(), Input.Kind.DOCUMENTS);
  }

  static List<String> show(Input input) {
    List<String> rows = show(input.table().toDataset());
    assertThat(input.count()).isEqualTo(rows.size());
    return rows;
  }

  /** Each row as its values with bars between them; vectors are dense. */
  static List<String> show(Dataset<Row> rows) {
    return rows.collectAsList().stream()
        .map(
            row ->
                IntStream.range(0, row.size())
                    .mapToObj(i -> cell(row, i))
                    .collect(Collectors.joining("|")))
        .toList();
  }

  private static String cell(Row row, int i) {
    if (row.get(i) instanceof Vector vector) {
      return Arrays.toString(vector.toArray());
    }
    return String.valueOf(
        row.schema().fields()[i].dataType() instanceof ArrayType ? row.getList(i) : row.get(i));
  }

  /** Runs {@code body} with partitions so small that a few lines fill one. */
  static <T> T inSmallPartitions(int bytes, Supplier<T> body) {
    String key = "spark.sql.files.maxPartitionBytes";
    LocalSpark.session().conf().set(key, bytes);
    try {
      return body.get();
    } finally {
      LocalSpark.session().conf().unset(key);
    }
  }
}
