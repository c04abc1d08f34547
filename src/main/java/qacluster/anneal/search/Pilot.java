package qacluster.anneal.search;

import java.util.List;
import java.util.stream.IntStream;
import qacluster.anneal.Pass;
import qacluster.anneal.SweepRequest;
import qacluster.anneal.sweep.Sweeper;
import qacluster.model.Labels;
import qacluster.model.Objective;
import qacluster.model.TopicObjective;

/**
 * A short fit of a small data set, in memory and on one core. Whatever must be settled before or
 * beside the search is settled by such fits.
 *
 * @param <D> the layout of the data
 */
public final class Pilot<D> {
  static final SweepRequest REQUEST = SweepRequest.of(0, 0, List.of());

  /** Enough to settle seeds, or labels in which a few clusters have changed. */
  public static final int PASSES = 4;

  /** Random labels need many passes before their clusters are worth merging. */
  private static final int PASSES_FROM_RANDOM = 48;

  private final D data;
  private long passes;

  public Pilot(D data) {
    this.data = data;
  }

  public Labels firstLabels(Objective<D> model) {
    return Sweeper.firstLabels(model, data, 0, REQUEST, null, null);
  }

  /** How many passes settle the {@link #firstLabels}. */
  static int passesFromStart(Objective<?> model) {
    return model.profile().seeded() ? PASSES : PASSES_FROM_RANDOM;
  }

  /**
   * Changes the labels by greedy passes, or for topics by passes at β = 1 with their priors learned
   * anew. Returns those priors.
   */
  public double[] settle(Objective<D> first, Labels labels, double[] firstPriors, int count) {
    Objective<D> model = first.withPriors(firstPriors);
    double[] priors = firstPriors;
    double beta = model.profile().averaged() ? 1 : Pass.GREEDY;
    for (int pass = 1; pass <= count; pass++) {
      long moved =
          new Sweeper<>(model, data, 0, REQUEST, labels, List.of())
              .sweep(new Pass(passes++, beta, 0, Pass.ITEMS), model.statistics(data, labels))
              .moved();
      if (model.profile().learnsPriors() && pass % 2 == 0) {
        priors = ((TopicObjective<D>) model).learnPriors(model.statistics(data, labels));
        model = model.withPriors(priors);
      }
      if (moved == 0) {
        break;
      }
    }
    return priors;
  }

  /** Numbers the clusters that have items from 0, and returns the number that each had. */
  static int[] compact(Labels labels, int k) {
    boolean[] used = new boolean[k];
    for (int item = 0; item < labels.size(); item++) {
      used[labels.get(item)] = true;
    }
    int[] former = IntStream.range(0, k).filter(c -> used[c]).toArray();
    int[] names = new int[k];
    IntStream.range(0, former.length).forEach(c -> names[former[c]] = c);
    for (int item = 0; item < labels.size(); item++) {
      labels.set(item, names[labels.get(item)]);
    }
    return former;
  }
}
