package qacluster.result;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static qacluster.result.Attempt.assertTidy;
import static qacluster.result.Attempt.wholeResult;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.UserError;

class DestinationTest {
  @TempDir Path temp;

  private static void assertRefused(Path output, String reason, String... inputs) {
    assertThatThrownBy(() -> new Attempt(output.toString(), "new", true).run(inputs))
        .isInstanceOf(UserError.class)
        .hasMessageContaining(reason);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out", "with space", "2024-01-01T10:30", "50% [a]"})
  void theSameJobSucceedsAtOnceAndAnotherNeedsOverwrite(String name) throws Exception {
    String output = temp + "/" + name;
    ResultFolder first = new Attempt(output, "a", false).run();
    assertThat(new Attempt(output, "a", true).run()).isEqualTo(first);
    assertThatThrownBy(new Attempt(output, "b", false)::run).hasMessageContaining("--overwrite");
    assertThat(ResultFolder.open(output, Attempt.HADOOP)).isEqualTo(first);
    assertThat(new Attempt(output, "b", true).run().fingerprint()).isEqualTo("b");
    assertThat(temp.toFile().list()).hasSize(1);
  }

  @Test
  void anExistingFolderStaysItselfAndALinkIsFollowed() throws Exception {
    Path real = Files.createDirectories(temp.resolve("disk/out"));
    Files.setPosixFilePermissions(real, PosixFilePermissions.fromString("rwx------"));
    Map<String, Object> before = Files.readAttributes(real, "unix:ino,mode");
    Path link = Files.createSymbolicLink(temp.resolve("link"), real);
    new Attempt(link.toString(), "a", false).run();
    new Attempt(link.toString(), "b", true).run();
    assertThat(link).isSymbolicLink();
    assertThat(Files.readAttributes(real, "unix:ino,mode")).isEqualTo(before);
    assertThat(wholeResult(real)).isEqualTo("b");
    assertTidy(real);
  }

  @ParameterizedTest
  @ValueSource(strings = {"{\"formatVersion\": 1}", "not JSON", ""})
  void whatIsNotOursIsNeverReplaced(String summary) throws Exception {
    Path file = Files.writeString(temp.resolve("summary.json"), summary);
    Files.createFile(temp.resolve("_SUCCESS"));
    assertRefused(temp, "not a qacluster result");
    assertRefused(file, "not a qacluster result");
    assertThat(file).hasContent(summary);
  }

  @ParameterizedTest
  @ValueSource(strings = {"_attempt-2", "_claim-forms", "_commit-log"})
  void namesThatOnlyResembleOursAreTheUsers(String name) throws Exception {
    Path file = Files.createFile(temp.resolve(name));
    assertRefused(temp, "not a qacluster result");
    assertThat(file).exists();
  }

  @Test
  void filesThatTheUserAddedToAResultAreNotLost() throws Exception {
    Path output = temp.resolve("out");
    new Attempt(output.toString(), "old", false).run();
    Files.createFile(output.resolve(".notes"));
    assertRefused(output, ".notes");
    assertThat(wholeResult(output)).isEqualTo("old");
  }

  @Test
  void theOutputStaysClearOfTheInput() throws Exception {
    Path output = temp.resolve("out");
    new Attempt(output.toString(), "old", false).run();
    Path link = Files.createSymbolicLink(temp.resolve("link"), output);
    for (String input :
        List.of(output + "", "file:" + output + "/assignments/*", link + "/trace.csv")) {
      assertRefused(output, "holds the input", input);
    }
    assertRefused(output, "inside the input", temp.toString());
    assertThat(wholeResult(output)).isEqualTo("old");
  }

  @Test
  void anUnwritableOutputIsRefusedByTheClaim() throws Exception {
    Path file = Files.createFile(temp.resolve("file"));
    for (String output : List.of(file + "/out", "nosuch://place/out")) {
      assertThatThrownBy(
              () -> Destination.claim(output, Attempt.HADOOP, Attempt.key("a"), false, List.of()))
          .isInstanceOf(UserError.class)
          .hasMessageContaining(output);
    }
  }

  @Test
  void aResultWithoutItsMarkerIsNeitherDoneNorReadable() throws Exception {
    Path output = temp.resolve("out");
    new Attempt(output.toString(), "a", false).run();
    Files.delete(output.resolve("_SUCCESS"));
    assertThatThrownBy(() -> ResultFolder.open(output.toString(), Attempt.HADOOP))
        .hasMessageContaining("incomplete");
    new Attempt(output.toString(), "a", false).run();
    assertTidy(output);
  }

  @Test
  void filesBehindALinkInAResultOutliveIt() throws Exception {
    Path output = temp.resolve("out");
    new Attempt(output.toString(), "old", false).run();
    Path elsewhere = Files.move(output.resolve("assignments"), temp.resolve("elsewhere"));
    Files.createSymbolicLink(output.resolve("assignments"), elsewhere);
    new Attempt(output.toString(), "new", true).run();
    assertThat(wholeResult(output)).isEqualTo("new");
    assertThat(output.resolve("assignments").toRealPath()).isNotEqualTo(elsewhere);
    assertThat(elsewhere).isNotEmptyDirectory();
  }

  @Test
  void whatAnAbandonedTaskWritesLateIsNotPublished() throws Exception {
    Path output = temp.resolve("out");
    replacing(output, Attempt.key("a"))
        .produce(
            () ->
                draft -> {
                  draft.write("assignments/part-00000.csv", "rows");
                  draft.write("assignments/_temporary/0/task_0/part-00000.csv", "rows");
                  return Map.of();
                },
            notice -> {});
    assertThat(output.resolve("assignments").toFile().list()).containsExactly("part-00000.csv");
  }

  /** A job that differs only in its effort has the same folder of checkpoints. */
  @ParameterizedTest
  @ValueSource(strings = {"b", "a"})
  void aRerunThatIsDoneLeavesAnotherJobsCheckpointsAndDraft(String checkpoints) throws Exception {
    Path output = temp.resolve("out");
    Attempt done = new Attempt(output.toString(), "a", false);
    done.run();
    Destination next = replacing(output, Attempt.key("b", checkpoints));
    ResultFolder result =
        next.produce(
            () -> {
              Path checkpoint = checkpointOf(next);
              done.run();
              assertThat(checkpoint).exists();
              return draft -> {
                draft.write("trace.csv", "of b");
                done.run();
                assertThat(checkpoint).exists();
                return Map.of();
              };
            },
            notice -> {});
    assertThat(result.fingerprint()).isEqualTo("b");
    assertThat(output.resolve("trace.csv")).hasContent("of b");
    assertThat(temp.toFile().list()).containsExactly("out");
  }

  @Test
  void anAttemptThatItsTwinOvertookLeavesTheCheckpointsOfTheNextJob() throws Exception {
    Path output = temp.resolve("out");
    List<Path> checkpoints = new ArrayList<>();
    replacing(output, Attempt.key("a"))
        .produce(
            () -> {
              new Attempt(output.toString(), "a", false).run();
              Destination next = replacing(output, Attempt.key("b", "a"));
              Callable<Destination.Contents> failing =
                  () -> {
                    checkpoints.add(checkpointOf(next));
                    throw new IOException("executors lost");
                  };
              assertThatThrownBy(() -> next.produce(failing, notice -> {}))
                  .hasMessage("executors lost");
              return draft -> Map.of();
            },
            notice -> {});
    assertThat(checkpoints.get(0)).exists();
    assertThat(wholeResult(output)).isEqualTo("a");
    assertThat(output.toFile().list()).noneMatch(Publication::owns);
  }

  private static Destination replacing(Path output, JobKey key) {
    return Destination.claim(output.toString(), Attempt.HADOOP, key, true, List.of());
  }

  private static Path checkpointOf(Destination job) throws IOException {
    return Files.createDirectories(Path.of(URI.create(job.checkpointUri("sweep"))));
  }

  @Test
  void fingerprintsIgnoreOrderButNotBoundaries() {
    assertThat(new Fingerprint().add("ab").add("c").finish())
        .isNotEqualTo(new Fingerprint().add("a").add("bc").finish());
    assertThat(new Fingerprint().addAll(Map.of("a", new int[] {1}, "b", 2)).finish())
        .isEqualTo(new Fingerprint().addAll(Map.of("b", 2, "a", List.of(1))).finish());
  }
}
