package qacluster.anneal.search;

import java.util.BitSet;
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
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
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
  private static final int PASSES = 4;

  /** Random labels need many passes before their clusters are worth merging. */
  private static final int PASSES_FROM_RANDOM = 48;

  /** The entropy is estimated from so many costs. */
  private static final int ENTROPY_COSTS = 4_000_000;

  private final IntFunction<Objective<D>> models;
  private final D data;
  private final Criterion criterion;
  private final NavigableMap<Integer, Level> levels = new TreeMap<>();
  private final SweepRequest request = SweepRequest.of(0, 0, List.of());
  private long passes;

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
  }

  /** The score at each k that was reached, from {@code most} down to {@code least}. */
  public static <D> SortedMap<Integer, Double> scores(
      IntFunction<Objective<D>> models, D data, int least, int most, Criterion criterion) {
    KDescent<D> descent = new KDescent<>(models, data, criterion);
    descent.descend(descent.start(most), least, k -> (int) (COARSE_STEP * k));
    int best = best(descent.allScores());
    int above = Objects.requireNonNullElse(descent.levels.higherKey(best), best);
    int below = Objects.requireNonNullElse(descent.levels.lowerKey(best), best);
    if (above - below > 2) {
      descent.descend(
          Objects.requireNonNull(descent.levels.get(above)),
          below + 1,
          k -> (above - below) / FINE_STEPS);
    }
    return descent.allScores();
  }

  /** The same without passing over any k. */
  public static <D> SortedMap<Integer, Double> everyScore(
      IntFunction<Objective<D>> models, D data, int least, int most, Criterion criterion) {
    KDescent<D> descent = new KDescent<>(models, data, criterion);
    descent.descend(descent.start(most), least, k -> 1);
    return descent.allScores();
  }

  private Level start(int k) {
    Objective<D> model = models.apply(k);
    return settle(
        k,
        Sweeper.firstLabels(model, data, 0, request, null),
        new double[0],
        model.profile().seeded() ? PASSES : PASSES_FROM_RANDOM);
  }

  private SortedMap<Integer, Double> allScores() {
    SortedMap<Integer, Double> scores = new TreeMap<>();
    levels.forEach((k, level) -> scores.put(k, level.score()));
    return scores;
  }

  /** The k with the lowest score; of equals, the smallest. */
  public static int best(SortedMap<Integer, Double> scores) {
    return Collections.min(scores.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  private void descend(Level from, int least, IntUnaryOperator stepAt) {
    for (Level level = from; level.k() > least; ) {
      Labels merged =
          merged(level, Math.max(1, Math.min(stepAt.applyAsInt(level.k()), level.k() - least)));
      level = settle(compact(merged, level.k()), merged, level.priors(), PASSES);
    }
  }

  /** Up to {@code count} of the cheapest merges, no two on one cluster. */
  private Labels merged(Level level, int count) {
    Objective<D> model = models.apply(level.k()).withPriors(level.priors());
    int[] names = IntStream.range(0, level.k()).toArray();
    BitSet used = new BitSet();
    for (Merge merge :
        model.cheapestMerges(data, level.labels(), model.statistics(data, level.labels())).stream()
            .sorted(Comparator.comparingDouble(Merge::cost))
            .toList()) {
      if (used.cardinality() < 2 * count && !used.get(merge.cluster()) && !used.get(merge.into())) {
        names[merge.cluster()] = merge.into();
        used.set(merge.cluster());
        used.set(merge.into());
      }
    }
    return level.labels().replaced(item -> names[level.labels().get(item)]);
  }

  /** Greedy passes, or for topics passes at β = 1 with their priors learned anew. */
  private Level settle(int k, Labels labels, double[] firstPriors, int count) {
    Objective<D> model = models.apply(k).withPriors(firstPriors);
    double[] priors = firstPriors;
    double beta = model.profile().averaged() ? 1 : Pass.GREEDY;
    for (int pass = 1; pass <= count; pass++) {
      long moved =
          new Sweeper<>(model, data, 0, request, labels, List.of())
              .sweep(new Pass(passes++, beta, 0, Pass.ITEMS), model.statistics(data, labels))
              .moved;
      if (model.profile().learnsPriors() && pass % 2 == 0) {
        priors = model.learnPriors(model.statistics(data, labels));
        model = model.withPriors(priors);
      }
      if (moved == 0) {
        break;
      }
    }
    int occupied = compact(labels, k);
    model = models.apply(occupied).withPriors(priors);
    Statistics statistics = model.statistics(data, labels);
    double energy = model.energy(statistics) - (beta == 1 ? entropy(model, labels) : 0);
    Level level = new Level(occupied, labels, priors, criterion.of(occupied, energy, statistics));
    levels.merge(occupied, level, (old, fresh) -> fresh.score() < old.score() ? fresh : old);
    return level;
  }

  /**
   * Of each item's conditional. A sample from the posterior pays for labels that the data leaves
   * open, and this gives that back: the rest estimates −log p of the data alone.
   */
  private double entropy(Objective<D> model, Labels labels) {
    int k = model.k();
    double[] costs =
        new Sweeper<>(model, data, 0, request, labels, List.of())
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

  /** Numbers the clusters that have items from 0, and returns how many there are. */
  private static int compact(Labels labels, int k) {
    boolean[] used = new boolean[k];
    for (int item = 0; item < labels.size(); item++) {
      used[labels.get(item)] = true;
    }
    int[] names = new int[k];
    int occupied = 0;
    for (int c = 0; c < k; c++) {
      names[c] = used[c] ? occupied++ : -1;
    }
    for (int item = 0; item < labels.size(); item++) {
      labels.set(item, names[labels.get(item)]);
    }
    return occupied;
  }
}
