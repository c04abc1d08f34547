package qacluster.engine.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.LocalSpark;
import qacluster.anneal.search.SearchState;
import qacluster.engine.plan.Effort;
import qacluster.engine.plan.Plan;
import qacluster.result.FaultyFileSystem;

class CheckpointsTest {
  @TempDir Path folder;

  private Checkpoints attempt() {
    return new Checkpoints(
        ChecksummedFolder.at(folder.toString(), new Configuration(), LocalSpark.session()),
        OptionalDouble.of(0));
  }

  private static void save(
      Checkpoints checkpoints, int passes, Consumer<ChecksummedFolder> labels) {
    SearchState state = new SearchState();
    state.passes = passes;
    checkpoints.save(new Plan(Effort.QUICK, 1, 1, 1, 1, 0, 1, 0, 1, false, false), state, labels);
  }

  @Test
  void anAttemptThatOvertakesAnotherSparesItsUnfinishedCheckpointAndKeepsTwoOfItsOwn() {
    Checkpoints fast = attempt();
    save(
        attempt(),
        1,
        unfinished -> {
          unfinished.write("shard-0", new byte[] {7});
          IntStream.rangeClosed(2, 5).forEach(passes -> save(fast, passes, own -> {}));
          assertThat(unfinished.read("shard-0")).isPresent();
        });
    assertThat(fast.newestFirst(200))
        .extracting(saved -> saved.manifest().state().passes)
        .containsExactly(5L, 4L, 1L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "faulty", "store"})
  void aFileMayBeWrittenTwiceAsByARetriedTask(String scheme) {
    ChecksummedFolder files =
        ChecksummedFolder.at(
            scheme + "://" + folder,
            FaultyFileSystem.register(new Configuration()),
            LocalSpark.session());
    files.write("shard-0", new byte[] {7});
    files.write("shard-0", new byte[] {7});
    assertThat(files.names()).containsExactly("shard-0");
    assertThat(files.read("shard-0").orElseThrow()).containsExactly(7);
  }
}
