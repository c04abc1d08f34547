package qacluster.ml.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.Messages;
import qacluster.UserError;

/**
 * Finds the place of each new feature among those of a saved model: by name if both have names,
 * else by position.
 */
public final class FeatureMatcher {
  private final List<String> names;
  private final int size;
  private final boolean countsWords;
  private final Consumer<String> notices;

  /** The model has so many features, whose {@code names} may be unknown. */
  public FeatureMatcher(
      List<String> names, int size, boolean countsWords, Consumer<String> notices) {
    this.names = names;
    this.size = size;
    this.countsWords = countsWords;
    this.notices = notices;
  }

  /** Makes a vector into the one that the saved model knows. */
  public interface Match extends Serializable {
    Vector apply(Vector vector);
  }

  /** For vectors of a {@code given} size. */
  public Match match(List<String> inputNames, int given, boolean openEnded) {
    int[] targets =
        inputNames.isEmpty() || names.isEmpty() ? byPosition(given, openEnded) : byName(inputNames);
    int savedSize = size;
    boolean inPlace =
        targets.length == savedSize && IntStream.range(0, savedSize).allMatch(i -> targets[i] == i);
    return vector ->
        inPlace && vector.size() == savedSize ? vector : move(vector, targets, savedSize);
  }

  private int[] byPosition(int given, boolean openEnded) {

    if (size == 0) {
      return IntStream.range(0, given).map(unused -> -1).toArray();
    }
    boolean fits = given == size || (openEnded && (given < size || countsWords));
    if (!fits) {
      throw new UserError(
          Messages.format(
              "The saved model has %s, but the input has %,d. Give the same features, or name them with `inputNames`.",
              Messages.count(size, "feature"), given));
    }
    noteUnknownWords(given - size, given);
    return IntStream.range(0, given).map(i -> i < size ? i : -1).toArray();
  }

  private int[] byName(List<String> inputNames) {

    Map<String, Integer> exact = new HashMap<>();
    Map<String, Integer> anyCase = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (int i = 0; i < names.size(); i++) {
      exact.putIfAbsent(names.get(i), i);
      anyCase.putIfAbsent(names.get(i), i);
    }
    int[] targets =
        inputNames.stream()
            .mapToInt(name -> exact.getOrDefault(name, anyCase.getOrDefault(name, -1)))
            .toArray();
    Set<Integer> found =
        Arrays.stream(targets).filter(target -> target >= 0).boxed().collect(Collectors.toSet());
    if (countsWords) {
      noteUnknownWords(Arrays.stream(targets).filter(target -> target < 0).count(), targets.length);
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
      Set<String> given = new HashSet<>(inputNames);
      Arrays.setAll(
          targets,
          i ->
              targets[i] >= 0
                      && given.contains(names.get(targets[i]))
                      && !exact.containsKey(inputNames.get(i))
                  ? -1
                  : targets[i]);
    }
    return targets;
  }

  private void noteUnknownWords(long unknown, int given) {
    if (unknown > 0) {
      notices.accept(
          Messages.format(
              "Words that the saved model does not know and passes over: %,d of %,d.",
              unknown, given));
    }
  }

  /** Entry i goes to {@code targets[i]}, or nowhere if that is negative. */
  private static Vector move(Vector vector, int[] targets, int size) {
    if (vector.size() != targets.length) {
      throw new UserError(
          Messages.format(
              "A vector has size %,d, where %,d is expected. Give vectors of one size, and as many `inputNames`.",
              vector.size(), targets.length));
    }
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
