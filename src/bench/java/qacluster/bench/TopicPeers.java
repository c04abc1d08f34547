package qacluster.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.lang3.function.Failable;
import qacluster.bench.Runs.Timed;
import qacluster.bench.TopicQuality.Scored;

/** The default search for topics beside MALLET and tomotopy. */
final class TopicPeers {
  /** One run is enough of a peer that takes longer than this. */
  private static final double LONG_SECONDS = 120;

  /** tomotopy is stopped once it has had this many times our time. */
  private static final double PATIENCE = 2;

  private static final int FIRST_SWEEPS = 50;

  private final Table table =
      new Table(
          "Problem",
          "Program",
          "Seconds",
          "Our time / its time",
          "Perplexity",
          "NPMI",
          "NMI",
          "Cosine between seeds");

  private TopicPeers() {}

  static String table(Runs runs) {
    TopicPeers peers = new TopicPeers();
    // So that no measured fit includes compiling the kernels.
    new TopicQuality(runs, Case.SPEECHES).ours("normal", 0);
    for (Case corpus : List.of(Case.ALL_REUTERS, Case.FULL_NIPS, Case.SPEECHES)) {
      for (int k : List.of(20, 100, 500)) {
        peers.compare(corpus.name() + ", k = " + k, new TopicQuality(runs, corpus.as("lda", k)));
      }
    }
    return peers.table.toString();
  }

  private void compare(String name, TopicQuality quality) {
    List<Timed<Scored>> ours =
        Runs.SEEDS.stream().map(seed -> quality.ours("normal", seed)).toList();
    double seconds = Table.median(ours, Timed::seconds);
    double perplexity = Table.median(ours, run -> run.value().scores()[0]);
    row(name, "qacluster", ours, 0);
    row("", "MALLET", Runs.eachSeed(LONG_SECONDS, quality::mallet), seconds);
    List<Timed<Scored>> chased =
        Runs.eachSeed(
            LONG_SECONDS,
            seed -> Failable.get(() -> chase(quality, seed, perplexity, PATIENCE * seconds)));
    boolean reached = Table.median(chased, run -> run.value().scores()[0]) <= perplexity;
    row("", reached ? "tomotopy" : "tomotopy, stopped", chased, seconds);
    System.err.print(table);
  }

  /** Scored after every further quarter of its sweeps. */
  private static Timed<Scored> chase(
      TopicQuality quality, int seed, double perplexity, double seconds) throws IOException {
    try (Tomotopy peer = quality.tomotopy(seed)) {
      Timed<TopicQuality.Topics> run = peer.sweep(FIRST_SWEEPS);
      for (int made = FIRST_SWEEPS;
          run.seconds() < seconds && quality.perplexity(run.value()) > perplexity;
          made += made / 4) {
        run = peer.sweep(made / 4);
      }
      return run.map(quality::scored);
    }
  }

  private void row(String name, String program, List<Timed<Scored>> runs, double ourSeconds) {
    double seconds = Table.median(runs, Timed::seconds);
    double[] scores =
        IntStream.range(0, runs.get(0).value().scores().length)
            .mapToDouble(i -> Table.median(runs, run -> run.value().scores()[i]))
            .toArray();
    double cosine =
        IntStream.range(0, runs.size())
            .mapToDouble(
                i ->
                    TopicQuality.cosine(
                        runs.get(i).value().topics(),
                        runs.get((i + 1) % runs.size()).value().topics()))
            .average()
            .orElseThrow();
    table.row(
        name,
        program,
        Table.format("%.1f", seconds),
        ourSeconds == 0 ? "" : Table.format("%.2f", ourSeconds / seconds),
        Table.format("%,.0f", scores[0]),
        Table.format("%.3f", scores[1]),
        scores.length > 2 ? Table.format("%.3f", scores[2]) : "",
        runs.size() > 1 ? Table.format("%.2f", cosine) : "");
  }
}
