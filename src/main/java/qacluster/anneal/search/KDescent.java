package qacluster.anneal.search;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import qacluster.anneal.sweep.Sweeper;
import qacluster.model.Labels;
import qacluster.model.Merge;
import qacluster.model.Objective;
import qacluster.model.Statistics;

/**
 * Fits a small data set at every k from the largest down, in memory. Each fit starts from the last
 * one with its cheapest clusters merged, which finds small clusters far more surely than splitting
 * does.
 *
 * @param <D> the layout of the data
 */
public final class KDescent<D> {
  /**
   * A step gives up this part of the clusters. Around the best k it is taken again, in so many
   * steps.
   */
  private static final double COARSE_STEP = 0.08;

  private static final int FINE_STEPS = 16;

  /** The entropy is estimated from so many costs. */
  private static final int ENTROPY_COSTS = 4_000_000;

  private final IntFunction<Objective<D>> models;
  private final D data;
  private final Criterion criterion;
  private final NavigableMap<Integer, Level> levels = new TreeMap<>();
  private final SortedMap<Integer, Double> scores = new TreeMap<>();
  private final Pilot<D> pilot;

  /** Scores a fit. Lower is better. */
  public interface Criterion {
    Criterion ENERGY = (k, energy, statistics) -> energy;

    double of(int k, double energy, Statistics statistics);
  }

  private record Level(int k, Labels labels, double[] priors, double score) {}

  private KDescent(IntFunction<Objective<D>> models, D data, Criterion criterion) {
    this.models = models;
    this.data = data;
    this.criterion = criterion;
    pilot = new Pilot<>(data);
  }

  /** The score at each k that was reached, from {@code most} down to {@code least}. */
  public static <D> SortedMap<Integer, Double> scores(
      IntFunction<Objective<D>> models, D data, int least, int most, Criterion criterion) {
    KDescent<D> descent = new KDescent<>(models, data, criterion);
    descent.descend(descent.start(most), least, k -> (int) (COARSE_STEP * k));
    int best = best(descent.scores);
    int above = Objects.requireNonNullElse(descent.levels.higherKey(best), best);
    int below = Objects.requireNonNullElse(descent.levels.lowerKey(best), best);
    if (above - below > 2) {
      descent.descend(
          Objects.requireNonNull(descent.levels.get(above)),
          below + 1,
          k -> (above - below) / FINE_STEPS);
    }
    return descent.scores;
  }

  /** The same without passing over any k. */
  public static <D> SortedMap<Integer, Double> everyScore(
      IntFunction<Objective<D>> models, D data, int least, int most, Criterion criterion) {
    KDescent<D> descent = new KDescent<>(models, data, criterion);
    descent.descend(descent.start(most), least, k -> 1);
    return descent.scores;
  }

  private Level start(int k) {
    Objective<D> model = models.apply(k);
    return settle(k, pilot.firstLabels(model), new double[0], Pilot.passesFromStart(model));
  }

  /** The k with the lowest score; of equals, the smallest. */
  public static int best(SortedMap<Integer, Double> scores) {
    return Collections.min(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private void descend(Level from, int least, IntUnaryOperator stepAt) {
    for (Level level = from; level.k() > least; ) {
      Labels merged =
          merged(level, Math.max(1, Math.min(stepAt.applyAsInt(level.k()), level.k() - least)));
      level = settle(Pilot.compact(merged, level.k()).length, merged, level.priors(), Pilot.PASSES);
    }
  }

  /** Up to {@code count} of the cheapest merges, no two on one cluster. */
  private Labels merged(Level level, int count) {
    Objective<D> model = models.apply(level.k()).withPriors(level.priors());
    int[] names = IntStream.range(0, level.k()).toArray();
    List<Merge> cheapest =
        model.cheapestMerges(data, level.labels(), model.statistics(data, level.labels())).stream()
            .sorted(Comparator.comparingDouble(Merge::cost))
            .toList();
    Merge.apart(cheapest).stream()
        .limit(count)
        .forEach(merge -> names[merge.cluster()] = merge.into());
    return level.labels().replaced(item -> names[level.labels().get(item)]);
  }

  private Level settle(int k, Labels labels, double[] firstPriors, int count) {
    double[] priors = pilot.settle(models.apply(k), labels, firstPriors, count);
    int occupied = Pilot.compact(labels, k).length;
    Objective<D> model = models.apply(occupied).withPriors(priors);
    Statistics statistics = model.statistics(data, labels);
    double energy =
        model.energy(statistics) - (model.profile().averaged() ? entropy(model, labels) : 0);
    Level level = new Level(occupied, labels, priors, criterion.of(occupied, energy, statistics));
    levels.merge(occupied, level, (old, fresh) -> fresh.score() < old.score() ? fresh : old);
    scores.merge(occupied, level.score(), Math::min);
    return level;
  }

  /**
   * Of each item's conditional. A sample from the posterior pays for labels that the data leaves
   * open, and this gives that back: the rest estimates −log p of the data alone.
   */
  private double entropy(Objective<D> model, Labels labels) {
    int k = model.k();
    double[] costs =
        new Sweeper<>(model, data, 0, Pilot.REQUEST, labels, List.of())
            .sampleCosts(model.statistics(data, labels), ENTROPY_COSTS / k);
    double entropy = 0;
    for (int at = 0; at < costs.length; at += k) {
      double least = StatUtils.min(costs, at, k);
      double total = 0;
      double excess = 0;
      for (int c = at; c < at + k; c++) {
        double weight = Math.exp(least - costs[c]);
        total += weight;
        excess += weight * (costs[c] - least);
      }
      entropy += Math.log(total) + excess / total;
    }
    return entropy * k / costs.length * labels.size();
  }
}
