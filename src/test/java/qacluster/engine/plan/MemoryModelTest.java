package qacluster.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.ml.linalg.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import qacluster.Frames;
import qacluster.engine.data.DatasetStats;
import qacluster.engine.plan.Planner.PlanRequest;
import qacluster.ml.QaKMeans;
import qacluster.ml.QaPlan;

/** The planner's advice against a real heap. */
@Tag("slow")
class MemoryModelTest {
  private static final int ROWS = 100_000;
  private static final int WIDTH = 512;

  /** Fits the rows whole, and then so many that the heap could not hold them twice. */
  public static void main(String[] arguments) {
    for (int shards : new int[] {1, 0}) {
      QaPlan plan =
          new QaKMeans()
              .setReplicas(2)
              .setMaxIter(2)
              .setShards(shards)
              .fit(
                  Frames.generated(
                      shards == 1 ? ROWS : 2 * ROWS,
                      8,
                      1,
                      (row, random) ->
                          Vectors.dense(random.ints(WIDTH, 0, 100).asDoubleStream().toArray())))
              .summary()
              .plan();
      System.out.println(plan.shards() == 1 ? "fitted whole" : "fitted in shards");
    }
    System.exit(0);
  }

  @Test
  void theHeapThatARefusalNamesHoldsTheFit() throws IOException, InterruptedException {
    long values = (long) ROWS * WIDTH;
    long small = 300 << 20;
    Planner planner =
        new Planner(
            new DatasetStats(ROWS, WIDTH, ROWS, values, Float.BYTES * values + 12L * ROWS, 0),
            new MemoryFootprint(0, 2 * (WIDTH + 2), 0, true),
            new Workload(1, 20, 400),
            2,
            new Resources(small, small, small, 2, 2, true));
    String refusal =
        catchThrowable(() -> planner.plan(new PlanRequest(Effort.THOROUGH, 2, 2, true, 1, 0)))
            .getMessage();
    int megabytes = Integer.parseInt(refusal.replaceAll(".*--driver-memory to (\\d+)m.*", "$1"));
    assertThat(megabytes).as("for 200 MB of data").isLessThan(1100);

    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.matches("--add-.*|-XX:.*(Unlock|Directives).*"))
        .forEach(command::add);
    command.addAll(
        List.of(
            "-Xmx" + megabytes + "m",
            "-XX:+ExitOnOutOfMemoryError",
            "-cp",
            System.getProperty("java.class.path"),
            MemoryModelTest.class.getName()));
    Process fit = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(fit.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(output).contains("fitted whole", "fitted in shards");
    assertThat(fit.waitFor()).isZero();
  }
}
