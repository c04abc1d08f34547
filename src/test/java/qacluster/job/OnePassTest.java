package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.cli.Shell;

/** The input is read once, on all cores, and its rows come out in their order. */
class OnePassTest {
  private static final int ROWS = 6000;

  @TempDir Path home;

  private static long bytesRead() {
    return FileSystem.getGlobalStorageStatistics().get("file").getLong("bytesRead");
  }

  /** Most of a file is a column that no fit needs, full of quoted line breaks. */
  private static String csv(boolean text) {
    List<String> lines =
        text
            ? ("text\n" + Planted.text(ROWS, 0, 5, 1)).lines().toList()
            : Planted.csv(Planted.points(ROWS, 1)).lines().toList();
    String note = "\"" + "some, \"\"quoted\"\"\nlines ".repeat(200) + "\",";
    return IntStream.rangeClosed(0, ROWS)
        .mapToObj(i -> (i == 0 ? "id,note," : "r" + (ROWS - i) + "," + note) + lines.get(i) + "\n")
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "kmeans --standardize --pca 2 --outliers 0.0001 --shards 3",
        "lda --text-column text"
      })
  void fitAndPredictReadTheirInputOnce(String model) throws Exception {
    Shell shell = new Shell(home);
    shell.write("in.csv", csv(model.startsWith("lda")));
    long size = Files.size(home.resolve("in.csv"));
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(LocalSpark.session().sparkContext());
    Set<Integer> cached = Set.copyOf(context.getPersistentRDDs().keySet());
    for (String command :
        List.of(
            "fit --k 3 --replicas 2 --sweeps 12 --model " + model, "predict --model-dir ~/fit")) {
      String result = command.substring(0, command.indexOf(' '));
      long before = bytesRead();
      InputFixture.inSmallPartitions(
          (int) size / 4,
          () ->
              assertDoesNotThrow(
                  () ->
                      shell.run(
                          command
                              + " --input ~/in.csv --ignore-columns note --output ~/"
                              + result)));
      assertThat(bytesRead() - before).as(result).isBetween(size, 3 * size / 2);
      assertThat(shell.table(result + "/assignments"))
          .extracting(row -> row.get("id"))
          .isEqualTo(IntStream.range(0, ROWS).mapToObj(i -> "r" + (ROWS - 1 - i)).toList());
      assertThat(home.resolve(result + "/assignments").toFile().list())
          .filteredOn(name -> name.endsWith(".csv"))
          .hasSizeGreaterThan(3);
    }
    assertThat(cached).containsAll(context.getPersistentRDDs().keySet());
  }
}
