package qacluster.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;
import static qacluster.result.Attempt.assertTidy;
import static qacluster.result.Attempt.wholeResult;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;

/** Strikes an attempt before each of its file operations in turn. */
@Tag("slow")
class InterruptionTest {
  @TempDir Path temp;
  private String scheme = "faulty";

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

  private Attempt attempt(Path output, String fingerprint, boolean overwrite) {
    return new Attempt(scheme + "://" + output, fingerprint, overwrite);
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
            if (Files.exists(output.resolve("_SUCCESS"))) {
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

  private String readable(Path output) throws IOException {
    ResultFolder result = ResultFolder.open(scheme + "://" + output, Attempt.HADOOP);
    return wholeResult(Path.of(result.path().toUri().getPath()));
  }

  @ParameterizedTest
  @CsvSource({"faulty,false", "faulty,true", "store,false", "store,true"})
  void aKilledAttemptLosesNothingAndTheNextOneClearsUp(String kind, boolean replacing)
      throws Exception {
    scheme = kind;
    Set<String> readWithoutMarker = new HashSet<>();
    atEveryStep(
        replacing,
        output -> {
          // Its other threads die with it.
          FaultyFileSystem.inject(
              (operation, path) -> {
                throw new Killed();
              });
          throw new Killed();
        },
        (output, thrown) -> {
          assertThat(thrown).isInstanceOf(Killed.class);
          if (replacing) {
            assertThat(readable(output)).isIn("old", "new");
            if (!Files.exists(output.resolve("_SUCCESS"))) {
              readWithoutMarker.add(readable(output));
            }
            assertThat(catchThrowable(attempt(output, "third", false)::run))
                .hasMessageContaining("--overwrite");
          }
          attempt(output, "new", replacing).run();
          assertThat(wholeResult(output)).isEqualTo("new");
          assertTidy(output);
        });
    assertThat(readWithoutMarker).hasSize(replacing ? 2 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"faulty", "store"})
  void aFailingOperationLeavesAResultToReadAndARetrySucceeds(String kind) throws Exception {
    scheme = kind;
    atEveryStep(
        true,
        output -> {
          throw new IOException("disk on fire");
        },
        (output, thrown) -> {
          if (thrown == null) {
            assertThat(wholeResult(output)).isEqualTo("new");
          } else {
            assertThat(thrown).hasMessageContaining("disk on fire");
            assertThat(readable(output)).isIn("old", "new");
          }
          attempt(output, "new", true).run();
          assertThat(wholeResult(output)).isEqualTo("new");
        });
  }

  /** While it replaces a result, an object store allows no stall as long as a whole attempt. */
  @ParameterizedTest
  @CsvSource({"faulty,false", "faulty,true", "store,false"})
  void anAttemptThatIsOvertakenByItsTwinSucceeds(String kind, boolean replacing) throws Exception {
    scheme = kind;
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

  @ParameterizedTest
  @ValueSource(strings = {"faulty", "store"})
  void ofTwoDifferentJobsOneWinsAndTheOtherIsTold(String kind) throws Exception {
    scheme = kind;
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
  @CsvSource({
    "file,false,5",
    "file,true,5",
    "faulty,false,100",
    "faulty,true,100",
    "store,false,50"
  })
  void simultaneousAttemptsAllSucceed(String kind, boolean replacing, int rounds) throws Exception {
    scheme = kind;
    ExecutorService threads = Executors.newFixedThreadPool(2);
    try {
      for (int round = 0; round < rounds; round++) {
        Path output = temp.resolve(round + "/out");
        if (replacing) {
          attempt(output, "old", false).run();
        }
        Callable<ResultFolder> job = attempt(output, "new", replacing)::run;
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
