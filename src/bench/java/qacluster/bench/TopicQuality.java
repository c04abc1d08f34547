package qacluster.bench;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.ml.QaLda;
import qacluster.ml.QaLdaModel;
import qacluster.ml.evaluation.QaCoherence;

/** Whether the topics are better for people: coherence, and prediction of unseen documents. */
final class TopicQuality {
  private static final int TOP_WORDS = 10;
  private static final int MALLET_SWEEPS = 1000;
  private static final double MALLET_ALPHA_SUM = 5;
  private static final double MALLET_ETA = 0.01;
  private static final int INFERENCE_ROUNDS = 100;

  private TopicQuality() {}

  /** The probability of each word, topic by topic, and each topic's prior. */
  private record Topics(double[][] words, double[] alphas) {}

  static String table(Runs runs) {
    Table table = new Table("Corpus", "Program", "NPMI", "Held-out perplexity", "Seconds");
    for (Case problem : List.of(Case.REUTERS, Case.NIPS)) {
      Data training = runs.data(problem).rows(row -> row % 10 != 0);
      Dataset<Row> frame = training.frame(LocalSpark.session());
      row(
          table,
          runs,
          problem,
          "**qacluster**",
          seed -> ours(new QaLda().setK(problem.k()).setSeed(seed).fit(frame)));
      for (int optimizeEvery : new int[] {0, 10}) {
        row(
            table,
            runs,
            problem,
            optimizeEvery == 0 ? "MALLET" : "MALLET, `--optimize-interval 10`",
            seed -> {
              Mallet mallet =
                  new Mallet(
                          training,
                          problem.k(),
                          MALLET_ALPHA_SUM / problem.k(),
                          MALLET_ETA,
                          optimizeEvery,
                          seed)
                      .sweep(MALLET_SWEEPS);
              return new Topics(mallet.topics(), mallet.alphas());
            });
      }
    }
    return table.toString();
  }

  private static Topics ours(QaLdaModel model) {
    double[] columns = model.topicsMatrix().toArray();
    int words = model.vocabSize();
    return new Topics(
        IntStream.range(0, model.getK())
            .mapToObj(t -> Arrays.copyOfRange(columns, t * words, (t + 1) * words))
            .toArray(double[][]::new),
        model.estimatedDocConcentration().toArray());
  }

  private static void row(
      Table table, Runs runs, Case problem, String name, IntFunction<Topics> program) {
    var fits = Runs.SEEDS.stream().map(seed -> Runs.Timed.of(() -> program.apply(seed))).toList();
    Data heldOut = runs.data(problem).rows(row -> row % 10 == 0);
    table.row(
        problem.name(),
        name,
        Table.format(
            "%.4f", Table.median(fits, fit -> coherence(runs.frame(problem), fit.value()))),
        Table.format("%.1f", Table.median(fits, fit -> perplexity(heldOut, fit.value()))),
        Table.format("%.1f", Table.median(fits, Runs.Timed::seconds)));
  }

  private static double coherence(Dataset<Row> corpus, Topics topics) {
    int[][] top =
        Stream.of(topics.words())
            .map(
                p ->
                    IntStream.range(0, p.length)
                        .boxed()
                        .sorted(Comparator.comparingDouble(w -> -p[w]))
                        .limit(TOP_WORDS)
                        .mapToInt(w -> w)
                        .toArray())
            .toArray(int[][]::new);
    return Arrays.stream(QaCoherence.npmi(corpus, "features", top)).average().orElseThrow();
  }

  /**
   * Document completion: a random half of each document sets its shares, and the rest is scored.
   */
  private static double perplexity(Data documents, Topics topics) {
    SplittableRandom random = new SplittableRandom(1);
    DoubleStream.Builder logs = DoubleStream.builder();
    for (Vector document : documents.vectors()) {
      Map<Boolean, List<Integer>> halves =
          Arrays.stream(Data.tokens(document))
              .boxed()
              .collect(Collectors.partitioningBy(word -> random.nextBoolean()));
      double[] shares = shares(halves.get(true), topics);
      halves.get(false).forEach(word -> logs.add(Math.log(probability(word, shares, topics))));
    }
    return Math.exp(-logs.build().average().orElseThrow());
  }

  private static double probability(int word, double[] shares, Topics topics) {
    return IntStream.range(0, shares.length)
        .mapToDouble(t -> shares[t] * topics.words()[t][word])
        .sum();
  }

  /** Plain EM, the same for every program. */
  private static double[] shares(List<Integer> words, Topics topics) {
    double[] shares = topics.alphas();
    for (int round = 0; round < INFERENCE_ROUNDS; round++) {
      double[] next = topics.alphas().clone();
      for (int word : words) {
        double total = probability(word, shares, topics);
        for (int t = 0; t < next.length; t++) {
          next[t] += shares[t] * topics.words()[t][word] / total;
        }
      }
      shares = MathArrays.normalizeArray(next, 1);
    }
    return shares;
  }
}
