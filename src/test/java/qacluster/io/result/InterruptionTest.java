package qacluster.io.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static qacluster.io.result.Attempt.assertTidy;
import static qacluster.io.result.Attempt.wholeResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;

/** Strikes an attempt before each of its file operations in turn. */
class InterruptionTest {
  @TempDir Path temp;

  /** Not an exception, as a killed process handles nothing. */
  private static final class Killed extends Error {
    private static final long serialVersionUID = 1L;
  }

  private interface Check {
    void after(Path output, Throwable thrown) throws Exception;
  }

  private interface Blow {
    void strike(Path output) throws IOException;
  }

  @AfterEach
  void heal() {
    FaultyFileSystem.inject(FaultyFileSystem.NONE);
  }

  private static Attempt attempt(Path output, String fingerprint, boolean overwrite) {
    return new Attempt("faulty://" + output, fingerprint, overwrite);
  }

  private void atEveryStep(boolean replacing, Blow blow, Check check) throws Exception {
    for (int step = 0; ; step++) {
      Path output = temp.resolve(step + "/out");
      if (replacing) {
        attempt(output, "old", false).run();
      }
      AtomicInteger left = new AtomicInteger(step);
      FaultyFileSystem.inject(
          (operation, path) -> {
            if (Files.exists(output)) {
              wholeResult(output);
            }
            if (left.getAndDecrement() == 0) {
              blow.strike(output);
            }
          });
      Throwable thrown = catchThrowable(attempt(output, "new", replacing)::run);
      heal();
      if (left.get() >= 0) {
        assertThat(step).isGreaterThan(20);
        return;
      }
      check.after(output, thrown);
    }
  }

  private static String readable(Path output) throws IOException {
    ResultFolder result = ResultFolder.open("faulty://" + output, Attempt.HADOOP);
    return wholeResult(Path.of(result.path().toUri().getPath()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aKilledAttemptLosesNothingAndTheNextOneClearsUp(boolean replacing) throws Exception {
    List<Boolean> betweenRenames = new ArrayList<>();
    atEveryStep(
        replacing,
        output -> {
          throw new Killed();
        },
        (output, thrown) -> {
          assertThat(thrown).isInstanceOf(Killed.class);
          if (replacing) {
            betweenRenames.add(!Files.exists(output));
            assertThat(readable(output)).isIn("old", "new");
            assertThat(catchThrowable(attempt(output, "third", false)::run))
                .hasMessageContaining("--overwrite");
          }
          attempt(output, "new", replacing).run();
          assertThat(wholeResult(output)).isEqualTo("new");
          assertTidy(output);
        });
    assertThat(betweenRenames.contains(true)).isEqualTo(replacing);
  }

  @Test
  void aFailingOperationLeavesTheOldResultOrFinishesTheNewOne() throws Exception {
    atEveryStep(
        true,
        output -> {
          throw new IOException("disk on fire");
        },
        (output, thrown) -> {
          assertThat(wholeResult(output)).isEqualTo(thrown == null ? "new" : "old");
          if (thrown != null) {
            assertThat(thrown).hasMessageContaining("disk on fire");
          }
        });
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anAttemptThatIsOvertakenByItsTwinSucceeds(boolean replacing) throws Exception {
    AtomicReference<Throwable> twin = new AtomicReference<>();
    atEveryStep(
        replacing,
        output -> twin.set(catchThrowable(attempt(output, "new", replacing)::run)),
        (output, thrown) -> {
          assertThat(thrown).isNull();
          assertThat(twin.get()).isNull();
          assertThat(wholeResult(output)).isEqualTo("new");
          assertTidy(output);
        });
  }

  @Test
  void ofTwoDifferentJobsOneWinsAndTheOtherIsTold() throws Exception {
    AtomicReference<Throwable> rival = new AtomicReference<>();
    atEveryStep(
        false,
        output -> rival.set(catchThrowable(attempt(output, "rival", false)::run)),
        (output, thrown) -> {
          assertThat(thrown == null ? rival.get() : thrown).isInstanceOf(UserError.class);
          assertThat(thrown == null || rival.get() == null).isTrue();
          assertThat(wholeResult(output)).isEqualTo(thrown == null ? "new" : "rival");
        });
  }

  @Test
  void twoDifferentJobsThatBothOverwriteLeaveOneWholeResult() throws Exception {
    atEveryStep(
        true,
        output -> catchThrowable(attempt(output, "rival", true)::run),
        (output, thrown) -> assertThat(wholeResult(output)).isIn("new", "rival"));
  }

  @ParameterizedTest
  @CsvSource({"file,false,5", "file,true,5", "faulty,false,100", "faulty,true,100"})
  void simultaneousAttemptsAllSucceed(String scheme, boolean replacing, int rounds)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (int round = 0; round < rounds; round++) {
        Path output = temp.resolve(round + "/out");
        if (replacing) {
          attempt(output, "old", false).run();
        }
        Callable<ResultFolder> job = new Attempt(scheme + "://" + output, "new", replacing)::run;
        for (Future<ResultFolder> result : threads.invokeAll(List.of(job, job))) {
          assertThat(result.get().fingerprint()).isEqualTo("new");
        }
        assertThat(wholeResult(output)).isEqualTo("new");
        assertTidy(output);
      }
    } finally {
      threads.shutdown();
    }
  }
}
