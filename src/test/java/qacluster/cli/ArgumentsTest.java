package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.OptionSpec;
import qacluster.job.Planted;

class ArgumentsTest {
  private static final List<String> REFUSED_BY_PREDICT =
      List.of(
          "--group-by",
          "--categories",
          "--log-columns",
          "--standardize",
          "--pca",
          "--stop-words",
          "--min-df",
          "--max-df",
          "--max-words",
          "--keep-markup",
          "--keep-boilerplate",
          "--item-separator",
          "--phrases");

  @TempDir Path home;
  private Shell shell;

  @BeforeEach
  void writeInput() throws IOException {
    shell = new Shell(home);
    shell.write("points.csv", Planted.csv(Planted.points(9, 1)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --model dbscan --k 3                          | kmeans
          --model gmm --k three                         | --k
          --model gmm --k 3,0                           | --k 0
          --model gmm --k 3,auto                        | --k is auto
          --model gmm --k 3 --max-k 5                   | only with --k auto
          --model gmm --k 3 --log-gamma0 30             | --schedule paper
          --model gmm --k 10                             | 9 rows
          --model gmm --k 3 --replica 4                 | Did you mean --replicas
          --model gmm --k 3 --master local              | before the command
          --model gmm --k 3 --replicas 0                | --replicas 0
          --model gmm --k 3 --alpha NaN                 | --alpha NaN
          --model gmm --k 3 --time-limit Infinity       | --time-limit
          --model gmm --k 3 --method quantum            | tempering
          --model gmm --k 3 --effort huge               | quick, normal (default) or thorough
          --model gmm --k 3 --effort quick --schedule paper | Leave --effort unset
          --model gmm --k 3 --moves blocks              | --moves
          --model gmm --k 3 --eta 1                     | --eta does not apply
          --model kmeans --k 3 --alpha 1                | --alpha does not apply
          --model lda --k 3 --covariance full           | --covariance does not apply
          --model dmm --k 3 --neighbors 5               | --neighbors does not apply
          --model gmm --k 3 --r-beta 1.1                | --schedule paper
          --model gmm --k 3 --schedule paper --r-gamma 1 | --r-gamma is
          --model gmm --k 3 --method sa --coupling overlap | --method qa
          --model gmm --k 3 --warm-start ~/none         | does not exist
          --model gmm --k 3 --config ~/none             | no config file
          """)
  void aBadOptionGetsOneMessageAndLeavesNothing(String options, String message) {
    assertThat(shell.refuse("fit --input ~/points.csv --output ~/out " + options))
        .contains(message);
    assertThat(home.toFile().list()).containsExactly("points.csv");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                              | Give a command
          fitt                                                            | Did you mean
          fit --model gmm --k 2 --input ~/none.csv --output ~/out         | none.csv
          fit --model gmm --k 2 --input ~/points.csv                      | Give --output
          fit --model gmm --k 2 --input ~/points.csv --output=            | --output is empty
          fit --model gmm --k 2 --input ~/points.csv --output ~ --overwrite | holds the input
          predict --model-dir ~ --input ~/points.csv --output ~/out       | not a qacluster result
          describe                                                        | Give a result folder
          """)
  void aBadCommandOrPathGetsOneMessage(String line, String message) {
    assertThat(shell.refuse(line)).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sweep = 3           | 'sweep' is not an option
          sweeps = many       | --sweeps
          overwrite = perhaps | --overwrite
          sweeps 3            | expected 'option = value'
          k = 4               | set twice
          config = other      | 'config' is not an option
          """)
  void aBadConfigLineIsNamed(String line, String message) throws IOException {
    shell.write("job.conf", "k = 3\n" + line);
    assertThat(shell.refuse("fit --config ~/job.conf")).contains("job.conf, line 2", message);
  }

  @Test
  void helpHasTheModelsAndTheirOwnParameters() throws Exception {
    assertThat(shell.run("fit --help").replaceAll("\\s+", " "))
        .contains(
            "--model=NAME auto (default) suits the data. For points gmm, kmeans or spectral;",
            "--alpha=X gmm, dmm, lda: Dirichlet prior per cluster, above 0. Larger values favour equal sizes. --eta=X",
            "--outliers=X gmm, dmm, kmeans:",
            "--eta=X gmm, dmm, lda: Dirichlet prior per word or level, above 0.",
            "--kappa=X",
            "--neighbors=N spectral on points: edges from each point")
        .doesNotContain("-col=", "concentration");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
        --model gmm --k 2 --pca 3     | x,y;1,2;3,5 | --pca 3 needs
        --model gmm --k 2 --shards 9  | x,y;1,2;3,5 | --shards is 9
        --model gmm --k 2 --missing impute --feature-columns x,maxIter | x,maxIter;1,;2, | Column maxIter has no value to impute from. Leave it out of the features with --ignore-columns.
        --model lda --k 2 --min-df 9  | text;aa bb;cc dd | Check --text-column, or loosen --stop-words, --min-df and --max-df.
        --model lda --k 2,3           | text;aa bb;cc dd | Give one --k.
        --model spectral --k 2 --neighbors 3 | src,dst;a,b;b,c | --neighbors does not apply: the input is an edge list
        """)
  void theLibrarysRefusalsNameOptions(String options, String lines, String message)
      throws IOException {
    shell.write("in.csv", lines.replace(';', '\n'));
    assertThat(shell.refuse("fit --input ~/in.csv --output ~/out " + options))
        .contains(message)
        .doesNotContain("`");
  }

  @ParameterizedTest
  @ValueSource(strings = {"conf/digits.conf", "conf/sotu.conf"})
  void theShippedConfigsNameShippedData(String config) throws Exception {
    assertThat(shell.run("fit --dry-run --config " + config)).contains("Plan for k");
  }

  @Test
  void helpBeginsWithTheCommonOptionsAndListsEachOnce() throws Exception {
    List<String> listed =
        Pattern.compile("(?m)^ {2}(?:-\\w, | {4})(--[a-z0-9-]+)")
            .matcher(shell.run("fit --help"))
            .results()
            .map(option -> option.group(1))
            .toList();
    assertThat(listed)
        .startsWith("--model", "--k", "--input", "--output")
        .containsExactlyInAnyOrderElementsOf(
            Arguments.parser().getSubcommands().get("fit").getCommandSpec().options().stream()
                .map(OptionSpec::longestName)
                .toList());
  }

  @Test
  void theHelpOfPredictOffersNothingThatItRefuses() throws Exception {
    assertThat(shell.run("predict --help"))
        .contains("--model-dir", "--missing", "--id-column", "--memberships")
        .doesNotContain(
            "--standardize", "--categories", "--phrases", "--group-by", "Preparing text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "predict", "describe"})
  void theHelpAndTheManualNameEveryOption(String command) throws Exception {
    String help = shell.run(command + " --help");
    String manual =
        Files.readString(Path.of("docs/command-line.md"))
            + Files.readString(Path.of("docs/inputs.md"));
    for (OptionSpec option :
        Arguments.parser().getSubcommands().get(command).getCommandSpec().options()) {
      if (command.equals("predict") && REFUSED_BY_PREDICT.contains(option.longestName())) {
        assertThat(help).doesNotContain(option.longestName());
      } else {
        assertThat(help).contains(option.longestName());
      }
      assertThat(manual).contains(option.longestName());
    }
  }
}
