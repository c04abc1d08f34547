package qacluster.job;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.Secrets;
import qacluster.cli.Shell;
import qacluster.ml.internal.ModelType;

class OptionsTest {
  @TempDir Path home;

  @Test
  void theCommandLineBeatsTheConfig() throws IOException {
    Path file =
        Files.writeString(
            home.resolve("job.conf"),
            "\uFEFF# A job\r\nmodel = gmm\r\n\r\nk = 5,10\r\ninput = C:\\new #1.csv \r\noverwrite = true\r\ndry-run = true\r\nmissing-values = -200");
    Options options = new Options(QaJob.FIT, Shell.options("--k", "7", "--dry-run=false"));

    ConfigFile.addTo(options, file.toUri().toString(), new SparkRuntime(), new Secrets());

    assertThat(options.<int[]>get("k")).containsExactly(7);
    assertThat(options.get("input", "")).isEqualTo("C:\\new #1.csv");
    assertThat(options.isOn("overwrite")).isTrue();
    assertThat(options.isOn("dry-run")).isFalse();
    assertThat(options.texts("missing-values")).containsExactly("-200");
  }

  @Test
  void aProgramsValuesMeanWhatTheirTextsDo() {
    Map<String, Object> typed =
        Map.of(
            "k",
            List.of(5, 10),
            "pca",
            2.0,
            "seed",
            3_000_000_000L,
            "alphas",
            new double[] {0.5, 1},
            "standardize",
            true,
            "memberships",
            2,
            "moves",
            List.of("graft", "blocks"),
            "missing-values",
            List.of(-200, "NA"),
            "reader-option",
            Map.of("versionAsOf", 3),
            "input",
            Path.of("in.csv"));
    String line =
        "--k 5 --k 10 --pca 2 --seed 3000000000 --alphas 0.5,1 --standardize --memberships 2 --moves graft,blocks"
            + " --missing-values=-200,NA --reader-option versionAsOf=3 --input in.csv";

    assertThat(new Options(QaJob.FIT, typed).given(Option.Scope.values()))
        .usingRecursiveComparison()
        .isEqualTo(
            new Options(QaJob.FIT, Shell.options(line.split(" "))).given(Option.Scope.values()));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit     | id-colum      | a      | Did you mean --id-column?
          predict | seed          | 2      | 'seed' is not an option of predict. Leave it out.
          fit     | pca           | 2.5    | --pca 2.5 is not valid. Give a whole number.
          fit     | standardize   | maybe  | --standardize maybe is not valid. Give true or false.
          fit     | reader-option | secret | --reader-option is not valid. Give KEY=VALUE.
          """)
  void aBadOptionIsNamed(String command, String name, String value, String message) {
    assertThatThrownBy(() -> new Options(command, Map.of(name, value)))
        .hasMessageEndingWith(message);
  }

  @Test
  void everyEstimatorOptionReachesAParameter() {
    String line =
        "--replicas 3 --sweeps 7 --seed -5 --time-limit 9 --method QA --schedule paper --beta0 0.5 --r-beta 1.5 --r-gamma 2.5"
            + " --coupling overlap --moves none --exchange-every 4 --shards 6 --checkpoint-seconds 0 --alpha 0.3 --kappa 0.4"
            + " --prior-scale 0.6 --covariance diagonal";
    Options options = new Options(QaJob.FIT, Shell.options(line.split(" ")));
    assertThat(
            new EstimatorOptions(options, ModelType.GMM).estimator(2).extractParamMap().toString())
        .contains(
            "replicas: 3",
            "maxIter: 7",
            "seed: -5",
            "timeLimit: 9.0",
            "method: qa",
            "schedule: paper")
        .contains(
            "beta0: 0.5", "betaRate: 1.5", "gammaRate: 2.5", "coupling: overlap", "moves: none")
        .contains("exchangeEvery: 4", "shards: 6", "checkpointSeconds: 0.0", "alpha: 0.3")
        .contains("kappa: 0.4", "priorScale: 0.6", "covariance: diagonal");
  }
}
