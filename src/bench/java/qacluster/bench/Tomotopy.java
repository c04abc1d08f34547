package qacluster.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import qacluster.bench.Runs.Timed;
import qacluster.bench.TopicQuality.Topics;
import qacluster.cluster.harness.Workspace;

/** tomotopy's LDA with its defaults on two workers, in a Python of its own. */
final class Tomotopy implements AutoCloseable {
  private final Process python;
  private final Writer orders;
  private final BufferedReader answers;
  private final Path result;
  private final int k;
  private final int words;

  Tomotopy(Data data, int k, int seed) throws IOException {
    this.k = k;
    words = data.width();
    Path folder = Workspace.newFolder("tomotopy");
    result = folder.resolve("topics");
    Path documents =
        Files.write(
            folder.resolve("documents"),
            data.vectors().stream()
                .map(counts -> StringUtils.join(Data.tokens(counts), ' '))
                .toList());
    python =
        new ProcessBuilder(
                Runs.PYTHON,
                Workspace.ROOT.resolve("src/bench/python/topics.py").toString(),
                documents.toString(),
                "" + words,
                "" + k,
                "" + seed,
                result.toString())
            .redirectError(folder.resolve("log").toFile())
            .start();
    orders = python.outputWriter();
    answers = python.inputReader();
  }

  /** The topics after so many more sweeps, and the seconds of all sweeps so far. */
  Timed<Topics> sweep(int sweeps) throws IOException {
    orders.append(sweeps + "\n").flush();
    String seconds = answers.readLine();
    if (seconds == null) {
      throw new IOException(
          "tomotopy has failed: " + Files.readString(result.resolveSibling("log")));
    }
    DoubleBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(result)).asDoubleBuffer();
    Topics topics = new Topics(new double[k][words], new double[k]);
    numbers.get(topics.alphas());
    Stream.of(topics.words()).forEach(numbers::get);
    return new Timed<>(topics, Double.parseDouble(seconds));
  }

  @Override
  public void close() {
    python.destroy();
  }
}
