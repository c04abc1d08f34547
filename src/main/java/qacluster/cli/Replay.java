package qacluster.cli;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.udf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.io.Input;
import qacluster.ml.QaColumns;
import qacluster.ml.QaTokenizer;

/**
 * Applies a saved pipeline to new data, whose columns or words are matched to the model's by name.
 */
final class Replay {
  /** Put before the names of the caller's columns while the stages use their own. */
  private static final String KEPT = "kept_";

  private final PipelineModel saved;
  private final Input input;
  private final List<String> notices = new ArrayList<>();

  /** Adds the vector that the saved pipeline had as its features, from the kept input columns. */
  private final UnaryOperator<Dataset<Row>> features;

  private Replay(PipelineModel saved, Input input) {
    this.saved = saved;
    this.input = input;
    QaColumns columns = stage(saved, QaColumns.class);
    CountVectorizerModel counter = stage(saved, CountVectorizerModel.class);
    String fitted =
        columns == null && counter == null
            ? "an edge list"
            : columns == null || columns.getCounts() ? "documents" : "points";
    String given =
        input.content() == Input.Content.EDGES
            ? "an edge list"
            : input.kind() == Input.Kind.DOCUMENTS ? "documents" : "points";
    if (!fitted.equals(given)) {
      throw new UserError(
          "The saved model was fitted to " + fitted + ", but the input is " + given + ".");
    }
    if (columns != null) {
      features = matching(columns.getNames(), columns.getSize());
    } else {
      features =
          counter == null
              ? rows -> rows
              : matching(List.of(counter.vocabulary()), counter.vocabulary().length);
    }
  }

  static Replay of(PipelineModel saved, Input input) {
    return new Replay(saved, input);
  }

  static <T> @Nullable T stage(PipelineModel pipeline, Class<T> type) {
    return Arrays.stream(pipeline.stages())
        .filter(type::isInstance)
        .map(type::cast)
        .findFirst()
        .orElse(null);
  }

  List<String> notices() {
    return notices;
  }

  /**
   * The rows, which have the input's columns, unchanged and with the model's output columns added.
   */
  Dataset<Row> transform(Dataset<Row> rows) {
    Transformer[] stages = saved.stages();
    if (input.content() == Input.Content.EDGES) {
      return stages[0].transform(rows);
    }
    String[] own = rows.columns();
    String[] kept = Arrays.stream(own).map(name -> KEPT + name).toArray(String[]::new);
    Dataset<Row> prepared = features.apply(rows.toDF(kept));
    for (Transformer stage : Arrays.copyOf(stages, stages.length - 1)) {
      if (!(stage instanceof QaTokenizer || stage instanceof CountVectorizerModel)) {
        prepared = stage.transform(prepared);
      }
    }
    String[] steps = Arrays.stream(prepared.columns()).skip(kept.length).toArray(String[]::new);
    Dataset<Row> scored = stages[stages.length - 1].transform(prepared).drop(steps);
    String[] names = scored.columns();
    System.arraycopy(own, 0, names, 0, own.length);
    return scored.toDF(names);
  }

  private UnaryOperator<Dataset<Row>> matching(List<String> names, int size) {
    if (input.content() == Input.Content.FEATURES) {
      int[] targets =
          names.isEmpty() || input.featureNames().isEmpty() ? byPosition(size) : byName(names);
      UDF1<Vector, Vector> move = vector -> move(vector, targets, size);
      return rows ->
          rows.withColumn(
              Input.FEATURES,
              udf(move, SQLDataTypes.VectorType()).apply(col(KEPT + Input.FEATURES)));
    }
    if (names.isEmpty()) {
      throw new UserError(
          "The saved model knows its words only by number, so it cannot read text. Fit it with --vocabulary.");
    }
    if (input.content() == Input.Content.TOKENS) {
      return Preprocessing.counter(names, KEPT + Input.TOKENS)::transform;
    }
    QaTokenizer tokenizer =
        Objects.requireNonNullElseGet(stage(saved, QaTokenizer.class), QaTokenizer::new)
            .copy(ParamMap.empty())
            .setInputCol(KEPT + Input.TEXT);
    return rows ->
        Preprocessing.counter(names, tokenizer.getOutputCol()).transform(tokenizer.transform(rows));
  }

  private int[] byPosition(int size) {
    int given = input.dimensions();
    boolean fits =
        given == size
            || (input.openEnded() && (given < size || input.kind() == Input.Kind.DOCUMENTS));
    if (!fits) {
      throw new UserError(
          Messages.format(
              "The saved model has %s, but the input has %,d. Give the same features, or name them with a header or --vocabulary.",
              Messages.count(size, "feature"), given));
    }
    noteUnknownWords(given - size);
    return IntStream.range(0, given).map(i -> i < size ? i : -1).toArray();
  }

  private int[] byName(List<String> names) {
    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < names.size(); i++) {
      exact.putIfAbsent(names.get(i), i);
      anyCase.putIfAbsent(names.get(i), i);
    }
    int[] targets =
        input.featureNames().stream()
            .mapToInt(name -> exact.getOrDefault(name, anyCase.getOrDefault(name, -1)))
            .toArray();
    Set<Integer> found =
        Arrays.stream(targets).filter(target -> target >= 0).boxed().collect(Collectors.toSet());
    if (input.kind() == Input.Kind.DOCUMENTS) {
      noteUnknownWords(Arrays.stream(targets).filter(target -> target < 0).count());
    } else if (found.size() < names.size()) {
      List<String> lacking =
          IntStream.range(0, names.size())
              .filter(i -> !found.contains(i))
              .mapToObj(names::get)
              .toList();
      throw new UserError(
          "The saved model needs columns that are not among the input's features: "
              + Messages.list(lacking)
              + ".");
    } else {
      // Of two columns that differ only in case, the one spelt as in the model counts.
      Set<String> given = new HashSet<>(input.featureNames());
      Arrays.setAll(
          targets,
          i ->
              targets[i] >= 0
                      && given.contains(names.get(targets[i]))
                      && !exact.containsKey(input.featureNames().get(i))
                  ? -1
                  : targets[i]);
    }
    return targets;
  }

  private void noteUnknownWords(long unknown) {
    if (unknown > 0) {
      notices.add(
          Messages.format(
              "Words that the saved model does not know and passes over: %,d of %,d.",
              unknown, input.dimensions()));
    }
  }

  /** Entry i goes to {@code targets[i]}, or nowhere if that is negative. */
  private static Vector move(Vector vector, int[] targets, int size) {
    if (vector instanceof SparseVector sparse) {
      TreeMap<Integer, Double> entries = new TreeMap<>();
      for (int i = 0; i < sparse.indices().length; i++) {
        entries.merge(targets[sparse.indices()[i]], sparse.values()[i], Double::sum);
      }
      entries.remove(-1);
      return Vectors.sparse(
          size,
          entries.keySet().stream().mapToInt(i -> i).toArray(),
          entries.values().stream().mapToDouble(x -> x).toArray());
    }
    double[] values = new double[size];
    for (int i = 0; i < targets.length; i++) {
      if (targets[i] >= 0) {
        values[targets[i]] = vector.apply(i);
      }
    }
    return Vectors.dense(values);
  }
}
