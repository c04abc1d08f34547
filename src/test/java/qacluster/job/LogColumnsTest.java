package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import qacluster.cli.Shell;

class LogColumnsTest {
  private static final int ROWS = 300;

  @TempDir Path home;
  private Shell shell;

  /** Three groups whose amounts differ tenfold, and an age that says nothing. */
  private static double[] row(int i) {
    SplittableRandom random = new SplittableRandom(i);
    DoubleSupplier amount = () -> Math.pow(10, i % 3) * Math.exp(0.45 * random.nextGaussian());
    return new double[] {
      40 + random.nextInt(5), amount.getAsDouble(), amount.getAsDouble(), amount.getAsDouble()
    };
  }

  private void write(String name, UnaryOperator<double[]> change) throws IOException {
    shell.write(
        name,
        IntStream.range(0, ROWS)
            .mapToObj(i -> StringUtils.join(change.apply(row(i)), ',') + "," + i % 3)
            .collect(Collectors.joining("\n", "age,spend,visits,items,label\n", "\n")));
  }

  @BeforeEach
  void writeAmounts() throws IOException {
    shell = new Shell(home);
    write("in.csv", row -> row);
  }

  @Test
  void theFitIsThatOfTheLogarithmsButSpeaksInTheDatasUnits() throws Exception {
    write(
        "logs.csv",
        row -> new double[] {row[0], Math.log(row[1]), Math.log(row[2]), Math.log(row[3])});
    String fit = "fit --model kmeans --k 3 --effort quick --standardize";
    String printed = shell.run(fit + " --log-columns auto --input ~/in.csv --output ~/out");
    shell.run(fit + " --input ~/logs.csv --output ~/logs");
    shell.run("predict --model-dir ~/out --input ~/in.csv --output ~/again");
    String warm =
        shell.run(
            "fit --model kmeans --effort quick --shards 2 --warm-start ~/out --input ~/in.csv --output ~/warm");

    assertThat(printed)
        .contains("Logarithms are taken of spend, visits, items")
        .doesNotContain("Warning");
    assertThat(shell.summary("out").get("energy").asDouble())
        .isCloseTo(shell.summary("logs").get("energy").asDouble(), within(1e-9));
    assertThat(
            Double.parseDouble(
                shell.table("out/centres").get(shell.clusters("out").get(2)).get("spend")))
        .isBetween(80.0, 120.0);
    assertThat(shell.clusters("again"))
        .isEqualTo(shell.clusters("out"))
        .isEqualTo(shell.clusters("warm"));
    assertThat(warm).contains("--log-columns auto", "3 continuing");
  }

  @Test
  void longTailsGetLogarithmsUnlessThatIsTurnedOff() throws Exception {
    String fit = "fit --model kmeans --k 3 --dry-run --input ~/in.csv";
    assertThat(shell.run(fit))
        .contains("Logarithms are taken of spend, visits, items (--log-columns)");
    assertThat(shell.run(fit + " --log-columns none")).doesNotContain("Logarithms", "Warning");
  }

  @Test
  void zerosNegativeValuesAndGapsHaveALogarithmInPredict() throws Exception {
    shell.run(
        "fit --model gmm --k 3 --effort quick --missing impute --log-columns spend,VISITS,items --input ~/in.csv --output ~/out");
    shell.write("new.csv", "age,spend,visits,items\n41,0,1,1\n41,-0.1,1,1\n41,,10,10\n");
    shell.run("predict --model-dir ~/out --input ~/new.csv --output ~/new");

    List<Integer> fitted = shell.clusters("out");
    assertThat(shell.clusters("new")).containsExactly(fitted.get(0), fitted.get(0), fitted.get(1));
  }

  @Test
  void anUnknownColumnIsRefused() {
    assertThat(shell.refuse("fit --model gmm --k 3 --dry-run --log-columns label --input ~/in.csv"))
        .contains("--log-columns names 'label'", "spend");
  }
}
