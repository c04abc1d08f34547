package qacluster.fit;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.SplittableRandom;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import qacluster.anneal.Energies;
import qacluster.anneal.search.KDescent;
import qacluster.anneal.search.Pilot;
import qacluster.engine.data.RowSource;
import qacluster.model.Labels;
import qacluster.model.Moments;
import qacluster.model.Points;
import qacluster.model.gmm.CategoricalFactors;
import qacluster.model.gmm.Covariance;
import qacluster.model.gmm.DefaultPrior;
import qacluster.model.gmm.GaussianMixture;
import qacluster.model.gmm.GaussianPrior;

/**
 * A small fit on the driver that settles what a mixture's user has left open. Neither the seed, the
 * shards nor the order of a small table has a say, so energies compare across them.
 */
public final class GaussianPilot {
  public static final int USUALLY_FULL_UP_TO = 100;

  private static final List<Covariance> SHAPES =
      List.of(Covariance.DIAGONAL, Covariance.TIED, Covariance.FULL);
  private static final int MIN_ROWS = 5_000;
  private static final int MAX_VALUES = 2_000_000;
  private static final int ROWS_PER_PARAMETER = 3;
  private static final int ROWS_PER_COLUMN = 4;
  private static final int GREEDY_PASSES = 5;
  private static final int THIN_STARTS = 2;

  private final int k;
  private final Points sample;
  private final int step;
  private final CategoricalFactors categories;

  /** Each cluster may be thin and slanted in these labels; empty if none were sought. */
  private Optional<Labels> thinLabels = Optional.empty();

  /** A covariance, and the number of clusters that suits it. */
  public record Guess(Covariance covariance, int k, double energy) {}

  private GaussianPilot(RowSource<Points> source, int k, long rows, CategoricalFactors categories) {
    this.k = k;
    this.categories = categories;
    step = (int) Math.max(1, source.stats().rows() / rows);
    sample = source.gatherSample(step).data().distinct();
  }

  public static GaussianPilot forK(RowSource<Points> source, int k, CategoricalFactors categories) {
    int d = source.stats().width();
    long wanted =
        Math.max(
            MIN_ROWS,
            (long) ROWS_PER_PARAMETER
                * k
                * Covariance.FULL.clusterLength(d - categories.columns()));
    return new GaussianPilot(
        source, k, Math.max(10L * k, Math.min(wanted, MAX_VALUES / d)), categories);
  }

  public static GaussianPilot forUnknownK(
      RowSource<Points> source, int maxK, CategoricalFactors categories) {
    return new GaussianPilot(
        source,
        maxK,
        Math.max(
            10L * maxK, Math.min(KChoice.samplePoints(maxK), MAX_VALUES / source.stats().width())),
        categories);
  }

  /** The lowest energy on the way down from k, over the covariances that are open. */
  public Guess guess(
      Optional<Covariance> fixed, BiFunction<Covariance, DefaultPrior, GaussianPrior> priors) {
    int most = KChoice.limit(k, sample.size());
    List<Covariance> shapes =
        fixed.map(List::of).orElse(supportsCorrelations(2) ? SHAPES : List.of(Covariance.DIAGONAL));
    if (sample.size() < 2) {
      return new Guess(shapes.get(0), 1, 0);
    }
    DefaultPrior defaults =
        DefaultPrior.of(
            sample,
            categories,
            (int) Math.min(most, Math.ceil(Math.sqrt(sample.size() / 2.0))),
            supportsCorrelations(2));
    double[] moments = Moments.of(sample);
    return shapes.parallelStream()
        .map(
            shape -> {
              GaussianPrior prior = priors.apply(shape, defaults);
              SortedMap<Integer, Double> energies =
                  KDescent.scores(
                      count -> new GaussianMixture(count, prior, moments),
                      sample,
                      1,
                      most,
                      KDescent.Criterion.ENERGY);
              return new Guess(shape, KDescent.best(energies), Collections.min(energies.values()));
            })
        .min(Comparator.comparingDouble(Guess::energy))
        .orElseThrow();
  }

  public DefaultPrior defaults() {
    DefaultPrior round = DefaultPrior.of(sample, categories, k, supportsCorrelations(k));
    // Few points lie near some plane by chance.
    return supportsCorrelations(k)
            && rows() >= (long) ROWS_PER_PARAMETER * k * Covariance.FULL.clusterLength(numbers())
        ? followingThinClusters(round)
        : round;
  }

  /** The first partition is round, and its floors would blur crossing lines or rings. */
  private DefaultPrior followingThinClusters(DefaultPrior round) {
    double[] moments = Moments.of(sample);
    GaussianMixture model =
        new GaussianMixture(k, round.sharp(DefaultPrior.alpha(k, moments[0]), categories), moments);
    if (!model.starts().canMerge(sample.size(), k)) {
      return round;
    }
    thinLabels =
        IntStream.range(0, THIN_STARTS)
            .parallel()
            .mapToObj(
                seed -> {
                  Labels labels = model.starts().merged(sample, k, new SplittableRandom(seed));
                  new Pilot<>(sample).settle(model, labels, new double[0], GREEDY_PASSES);
                  return labels;
                })
            .min(
                Comparator.comparingDouble(
                    labels -> model.energy(model.statistics(sample, labels))));
    return round.following(
        model.estimates(model.statistics(sample, thinLabels.orElseThrow())), moments);
  }

  /**
   * Of the priors for each covariance, the one with the lowest energy after a short descent from
   * common starts. Ask for the {@link #defaults()} first.
   */
  public GaussianPrior likeliest(Function<Covariance, GaussianPrior> priors) {
    if (!supportsCorrelations(k)) {
      return priors.apply(Covariance.DIAGONAL);
    }
    List<GaussianPrior> candidates = SHAPES.stream().map(priors).toList();
    double[] moments = Moments.of(sample);
    List<GaussianMixture> models =
        candidates.stream()
            .map(prior -> new GaussianMixture(k, prior, moments).onSample(1.0 / step))
            .toList();
    SplittableRandom random = new SplittableRandom(0);
    Labels seeded =
        models
            .get(0)
            .starts()
            .round(sample, models.get(0).seedingSample(sample, random), k, random);
    double[] energies =
        models.parallelStream()
            .mapToDouble(
                model ->
                    Stream.concat(Stream.of(seeded), thinLabels.stream())
                        .mapToDouble(labels -> descend(model, labels.copy()))
                        .min()
                        .orElseThrow())
            .toArray();
    return candidates.get(Energies.lowest(energies));
  }

  /** With fewer rows, the evidence for correlations would be that of their prior. */
  private boolean supportsCorrelations(int clusters) {
    return numbers() > 0
        && numbers() <= USUALLY_FULL_UP_TO
        && rows()
            >= (long) clusters
                * Math.min(Covariance.FULL.clusterLength(numbers()), ROWS_PER_COLUMN * numbers());
  }

  private int numbers() {
    return sample.dimensions() - categories.columns();
  }

  private long rows() {
    return (long) sample.size() * step;
  }

  private double descend(GaussianMixture model, Labels labels) {
    new Pilot<>(sample).settle(model, labels, new double[0], GREEDY_PASSES);
    return model.energy(model.statistics(sample, labels));
  }
}
