package qacluster.ml.evaluation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.PipelineModel;
import qacluster.fit.ClusterLimits;
import qacluster.ml.QaClusterDrift;

/**
 * The numbers of a warm start's clusters, such that each keeps its subject.
 *
 * @param sources for each number, the fitted cluster that takes it, or −1 if it stays empty
 * @param retired the empty numbers that once had a subject, or that no cluster of the fit has
 */
@Private
public record Renumbering(int[] sources, List<QaClusterDrift> drift, SortedSet<Integer> retired) {
  /**
   * Compares a fit with the one that it started from.
   *
   * @param fitted ends in a model that has its summary
   * @param featuresCol the rows' points before any preparing
   * @param retired those of the earlier fit
   * @param sameK the fit was given as many clusters as the earlier one, and so has no more numbers
   */
  public static Renumbering of(
      PipelineModel earlier,
      PipelineModel fitted,
      String featuresCol,
      Set<Integer> retired,
      boolean sameK) {
    WarmStart fits = new WarmStart(FittedPipeline.of(earlier), FittedPipeline.of(fitted));
    return of(
        fits.measure(fits.current().model().summary().predictionTable(), featuresCol),
        retired,
        sameK);
  }

  static Renumbering of(DriftMeasure measure, Set<Integer> retired, boolean sameK) {
    int clusters = measure.currentInUse.size();
    int before = measure.earlierInUse.size();
    int pool = Math.max(before, clusters);
    IntPredicate hadRows = number -> number < before && measure.earlierInUse.get(number);
    Map<Integer, Integer> taken = continuing(measure);
    int most = pool > ClusterLimits.USUAL ? ClusterLimits.DENSE_K_MEANS : ClusterLimits.USUAL;
    Deque<Integer> unused =
        Stream.of(
                IntStream.range(0, pool)
                    .filter(number -> !hadRows.test(number) && !retired.contains(number)),
                IntStream.range(pool, sameK ? pool : Math.min(most, pool + clusters)),
                IntStream.range(0, pool).filter(retired::contains))
            .flatMap(IntStream::boxed)
            .filter(number -> !taken.containsKey(number))
            .distinct()
            .collect(Collectors.toCollection(ArrayDeque::new));
    Set<Integer> placed = new HashSet<>(taken.values());
    List<Integer> left = new ArrayList<>();
    // Clusters in use choose first.
    for (int cluster = 0; cluster < clusters; cluster++) {
      if (placed.contains(cluster)) {
        continue;
      }
      if (measure.currentInUse.get(cluster) && !unused.isEmpty()) {
        taken.put(unused.remove(), cluster);
      } else {
        left.add(cluster);
      }
    }
    // The search has left each of the rest under the number that most of its rows started from.
    left.removeIf(cluster -> taken.putIfAbsent(cluster, cluster) == null);
    PrimitiveIterator.OfInt gaps =
        IntStream.range(0, pool).filter(number -> !taken.containsKey(number)).iterator();
    left.forEach(cluster -> taken.put(gaps.nextInt(), cluster));
    int[] sources =
        IntStream.range(0, Math.max(pool, Collections.max(taken.keySet()) + 1))
            .map(number -> taken.getOrDefault(number, -1))
            .toArray();
    return new Renumbering(
        sources,
        measure.ofEachNumber(sources),
        IntStream.range(0, sources.length)
            .filter(
                number ->
                    sources[number] < 0
                        || (!measure.currentInUse.get(sources[number])
                            && (hadRows.test(number) || retired.contains(number))))
            .boxed()
            .collect(Collectors.toCollection(TreeSet::new)));
  }

  /** The cluster that keeps each number. Of several that are like it, the nearest does. */
  private static Map<Integer, Integer> continuing(DriftMeasure measure) {
    record Likeness(int number, int cluster, double distance) {}
    List<Likeness> pairs =
        IntStream.range(0, measure.currentInUse.size())
            .filter(measure.currentInUse::get)
            .boxed()
            .flatMap(
                cluster ->
                    measure
                        .predecessors(cluster)
                        .mapToObj(
                            number ->
                                new Likeness(number, cluster, measure.observed(number, cluster))))
            .sorted(Comparator.comparingDouble(Likeness::distance))
            .toList();
    Map<Integer, Integer> kept = new HashMap<>();
    BitSet placed = new BitSet();
    for (Likeness pair : pairs) {
      if (!placed.get(pair.cluster) && kept.putIfAbsent(pair.number, pair.cluster) == null) {
        placed.set(pair.cluster);
      }
    }
    return kept;
  }
}
