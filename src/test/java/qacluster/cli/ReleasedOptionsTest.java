package qacluster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.job.Failure;

/**
 * Runs each released command line on a small table. That cannot suit every line, so the data may be
 * refused, but never the name or the value of an option.
 */
class ReleasedOptionsTest {
  private static final String BAD_OPTION =
      "(?s)(Unknown option|Unmatched|Give --|.*not an option|--.*(not known|not valid|must be|to --model)).*";

  @TempDir static Path home;
  private static Shell shell;

  @BeforeAll
  static void fit() throws Exception {
    shell = new Shell(home);
    shell.write("in", "a,b,w,x\n0,0,1,1\n0,1,1,1\n9,9,1,2\n9,8,1,2\n");
    shell.write("words.txt", "a\n");
    shell.run("fit --model gmm --k 2 --input ~/in --output ~/old --effort quick");
  }

  private static Throwable failureOf(String released) {
    String line = released.replaceAll("(?<=[ =])(in|old|words.txt)(?= |$)", "~/$1");
    String brief =
        line.startsWith("fit --model") && !line.contains("--dry-run") ? line + " --dry-run" : line;
    return catchThrowable(
        () -> shell.run(brief.replaceAll("(?<=[ =])out(?= |$)", "~/" + UUID.randomUUID())));
  }

  @ParameterizedTest
  @MethodSource("qacluster.cli.ReleasedOptions#commandLines")
  void itsOptionsAreStillTaken(String line) {
    Throwable thrown = failureOf(line);
    if (thrown != null) {
      Failure failure = Failure.of(thrown, List.of());
      assertThat(failure.isRefusal()).as(failure.getMessage()).isTrue();
      assertThat(failure.getMessage()).doesNotMatch(BAD_OPTION);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--gone", "--format=gone", "--quote=gone", "--method=gone", "--pca=0.5"})
  void aNameOrValueThatWentWouldShow(String option) {
    assertThat(failureOf("fit --model=gmm --k=2 --input=in --output=out " + option))
        .hasMessageMatching(BAD_OPTION);
  }
}
