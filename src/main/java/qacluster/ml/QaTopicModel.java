package qacluster.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.annotation.Private;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.DenseMatrix;
import org.apache.spark.ml.linalg.Matrix;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.prepare.stats.TermRanking;
import qacluster.table.OrderedReduction;

/**
 * A model whose clusters are distributions over words.
 *
 * @param <M> the model
 */
public abstract class QaTopicModel<M extends QaTopicModel<M>> extends QaModel<M> {
  private static final long serialVersionUID = 1L;
  private static final int USUAL_TERMS = 10;
  private static final String ABSENT_UP_TO = "absentUpTo";

  /** LDA's counts are means over samples, in which any word may stray into a topic once. */
  private static final double STRAY_TOKENS = 0.5;

  /** The probability of each word in each topic, word by word. */
  double[] topics = {};

  int topicCount;
  private String[] words = {};

  /** For each topic, the probability up to which a word owes its place to the prior alone. */
  private double[] absentUpTo = {};

  QaTopicModel(String uid) {
    super(uid);
  }

  /** log p of one document's tokens. */
  abstract double logLikelihood(int[] tokens);

  /** Posterior means of the topics, from counts stored word by word. */
  static ModelData contents(double[] counts, int k, double eta, String[] vocabulary) {
    double[] totals = new double[k];
    for (int cell = 0; cell < counts.length; cell++) {
      totals[cell % k] += counts[cell] + eta;
    }
    double[] topics = new double[counts.length];
    Arrays.setAll(topics, cell -> (counts[cell] + eta) / totals[cell % k]);
    return new ModelData()
        .with("k", new double[] {k})
        .with("topics", topics)
        .with(ABSENT_UP_TO, Arrays.stream(totals).map(all -> (STRAY_TOKENS + eta) / all).toArray())
        .with("vocabulary", vocabulary);
  }

  @Override
  void unpack(ModelData saved) {
    topicCount = (int) saved.numbers("k")[0];
    topics = saved.numbers("topics");
    words = saved.texts("vocabulary");
    absentUpTo = saved.numbers(ABSENT_UP_TO);
  }

  /** The word at each position of the vectors; empty if the estimator was given none. */
  public List<String> vocabulary() {
    return List.of(words);
  }

  public int vocabSize() {
    return topics.length / topicCount;
  }

  /** One row per word and one column per topic. Each column sums to 1. */
  public Matrix topicsMatrix() {
    return new DenseMatrix(vocabSize(), topicCount, topics.clone(), true).toDenseColMajor();
  }

  /**
   * A topic's probabilities of the words that occur in it, and 0 for those that only the prior
   * gives it. A model of release 1.1.0 or earlier takes its least probable words for those.
   */
  public Vector occurringTerms(int topic) {
    double[] all = topic(topic).toArray();
    double limit = absentUpTo.length > 0 ? absentUpTo[topic] : StatUtils.min(all);
    return Vectors.dense(Arrays.stream(all).map(word -> word > limit ? word : 0).toArray())
        .toSparse();
  }

  /**
   * For the drift: the tokens that a topic had of each of its {@link #occurringTerms}.
   *
   * @hidden
   */
  @Private
  public Vector tokenCounts(int topic) {
    double eta = wordPrior();
    // Without a record of the total, the least probable word is taken for an absent one.
    double total =
        absentUpTo.length > 0
            ? (STRAY_TOKENS + eta) / absentUpTo[topic]
            : eta / StatUtils.min(topic(topic).toArray());
    SparseVector terms = occurringTerms(topic).toSparse();
    return new SparseVector(
        terms.size(),
        terms.indices(),
        Arrays.stream(terms.values()).map(probability -> probability * total - eta).toArray());
  }

  /** An empty topic has every word alike, and none occurs in it. */
  @Override
  void renumber(ModelData moved, int[] sources, M copy) {
    int k = sources.length;
    double even = 1.0 / vocabSize();
    double[] reordered = new double[Math.multiplyExact(vocabSize(), k)];
    Arrays.setAll(
        reordered,
        cell -> sources[cell % k] < 0 ? even : topics[cell / k * topicCount + sources[cell % k]]);
    moved
        .with("topics", reordered)
        .with(
            ABSENT_UP_TO,
            Arrays.stream(sources).mapToDouble(c -> c < 0 ? 1 : absentUpTo[c]).toArray());
  }

  /** η. */
  abstract double wordPrior();

  /**
   * The positions of each topic's most probable words, in falling order. All lists have one length,
   * so a small topic's ends in words beyond its {@link #occurringTerms}.
   */
  public int[][] topTerms(int count) {
    return TermRanking.byWeight(topicCount, this::topic, count);
  }

  /**
   * The positions of the words that set each topic apart, best first: by their probability in it,
   * times its part of their probabilities in all topics.
   */
  public int[][] distinctiveTerms(int count) {
    return TermRanking.byDistinction(topicCount, this::topic, count);
  }

  private Vector topic(int topic) {
    return Vectors.dense(
        IntStream.range(0, vocabSize())
            .mapToDouble(word -> topics[word * topicCount + topic])
            .toArray());
  }

  /** {@link #distinctiveTerms} as words, like {@link #topWords}. */
  public List<List<String>> distinctiveWords(int count) {
    return Arrays.stream(distinctiveTerms(count)).map(this::wordsAt).toList();
  }

  /** {@link #topTerms} as words, or as their positions if no vocabulary was given. */
  public List<List<String>> topWords(int count) {
    return Arrays.stream(topTerms(count)).map(this::wordsAt).toList();
  }

  private List<String> wordsAt(int[] terms) {
    return Arrays.stream(terms)
        .mapToObj(term -> words.length == 0 ? Integer.toString(term) : words[term])
        .toList();
  }

  /**
   * MLlib's columns {@code topic}, {@code termIndices} and {@code termWeights}, and {@code terms}.
   */
  public Dataset<Row> describeTopics(int maxTermsPerTopic) {
    List<Row> rows = new ArrayList<>();
    for (int[] terms : topTerms(maxTermsPerTopic)) {
      int topic = rows.size();
      double[] weights =
          Arrays.stream(terms).mapToDouble(term -> topics[term * topicCount + topic]).toArray();
      rows.add(RowFactory.create(topic, terms, weights, wordsAt(terms).toArray(String[]::new)));
    }
    return table(
        rows,
        StructType.fromDDL(
            "topic int, termIndices array<int>, termWeights array<double>, terms array<string>"));
  }

  public Dataset<Row> describeTopics() {
    return describeTopics(USUAL_TERMS);
  }

  /** The log probability of the documents' tokens. On held-out documents it compares across k. */
  public double logLikelihood(Dataset<?> dataset) {
    return score(dataset)[0];
  }

  /** −{@link #logLikelihood(Dataset)} per token. Lower is better. */
  public double logPerplexity(Dataset<?> dataset) {
    double[] score = score(dataset);
    return -score[0] / score[1];
  }

  /** The log likelihood and the number of tokens. */
  private double[] score(Dataset<?> dataset) {
    JavaRDD<int[]> documents =
        dataset
            .select(Columns.features(dataset.schema(), getFeaturesCol()))
            .javaRDD()
            .map(row -> tokens(row.getAs(0)));
    return OrderedReduction.of(
        documents,
        "Score documents",
        OrderedReduction.<int[], double[]>filling(
            () -> new double[2],
            (part, tokens) -> {
              part[0] += logLikelihood(tokens);
              part[1] += tokens.length;
            }),
        MathArrays::ebeAdd);
  }

  /** An empty document gets the prior shares, and the cluster with the largest of those. */
  @Override
  public int predict(@Nullable Vector features) {
    return isOutlier(features) ? -1 : Vectors.dense(shares(features)).argmax();
  }

  final int[] tokens(@Nullable Vector counts) {
    FeatureKind.requireSize(counts, vocabSize());
    return features().parse(counts).words();
  }
}
