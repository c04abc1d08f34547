package qacluster.model.gmm;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Points;
import qacluster.model.Standardizer;

/**
 * The Dirichlet-multinomial factors of a mixture's categorical columns. Those are the last columns
 * of the points. Each holds the number of a level, or a negative one if it is unobserved.
 */
public final class CategoricalFactors implements Serializable {
  private static final long serialVersionUID = 1L;
  public static final CategoricalFactors NONE = new CategoricalFactors(new int[0], 1);

  /** The Dirichlet prior on each level. */
  public final double eta;

  /** Where each column's levels begin among all, and where the last ones end. */
  private final int[] starts;

  /** {@code levels} says how many each column has. */
  public CategoricalFactors(int[] levels, double eta) {
    this.eta = eta;
    starts = new int[levels.length + 1];
    for (int column = 0; column < levels.length; column++) {
      starts[column + 1] = starts[column] + levels[column];
    }
  }

  public int columns() {
    return starts.length - 1;
  }

  /** Of all columns together. */
  public int levels() {
    return starts[columns()];
  }

  public int start(int column) {
    return starts[column];
  }

  public int end(int column) {
    return starts[column + 1];
  }

  /** The point's level among those of all columns; negative if it is unobserved. */
  int level(Points points, int point, int column) {
    int own = (int) points.get(point, points.dimensions() - columns() + column);
    return own < 0 ? own : starts[column] + own;
  }

  void count(Points points, int point, double[] counts, int at) {
    for (int column = 0; column < columns(); column++) {
      int level = level(points, point, column);
      if (level >= 0) {
        counts[at + level] += points.weight(point);
      }
    }
  }

  /** The sum of a column's prior over its levels. */
  double columnPrior(int column) {
    return eta * (end(column) - start(column));
  }

  /** How many of a cluster's points have a level in this column. */
  public double observed(double[] counts, int column) {
    double observed = 0;
    for (int level = start(column); level < end(column); level++) {
      observed += counts[level];
    }
    return observed;
  }

  /** −log p of one cluster's levels. */
  double energy(double[] counts) {
    double energy = 0;
    for (int column = 0; column < columns(); column++) {
      energy += DirichletMultinomial.logRising(columnPrior(column), observed(counts, column));
    }
    for (double count : counts) {
      energy -= DirichletMultinomial.logRising(eta, count);
    }
    return energy;
  }

  /** The posterior mean of each level's probability in a cluster. */
  public double[] probabilities(double[] counts) {
    double[] probabilities = new double[levels()];
    for (int column = 0; column < columns(); column++) {
      double total = observed(counts, column) + columnPrior(column);
      for (int level = start(column); level < end(column); level++) {
        probabilities[level] = (counts[level] + eta) / total;
      }
    }
    return probabilities;
  }

  /** The {@link Moments} of all points as the Gaussian sees them: with the levels as constants. */
  double[] hiddenIn(double[] moments) {
    double[] hidden = moments.clone();
    Arrays.fill(hidden, hidden.length - columns(), hidden.length, 0);
    return hidden;
  }

  /** The points with an indicator for each level, between which distances mean something. */
  Points withIndicators(Points points, Standardizer numbers) {
    double[] counts = new double[levels()];
    IntStream.range(0, points.size()).forEach(point -> count(points, point, counts, 0));
    double[] usual = probabilities(counts);
    int axes = numbers.axes();
    int width = axes + levels();
    float[] values = new float[Math.multiplyExact(points.size(), width)];
    double[] placed = new double[axes];
    for (int point = 0; point < points.size(); point++) {
      numbers.place(points, point, placed);
      for (int axis = 0; axis < axes; axis++) {
        values[point * width + axis] = (float) placed[axis];
      }
      for (int column = 0; column < columns(); column++) {
        int own = level(points, point, column);
        for (int level = start(column); level < end(column); level++) {
          values[point * width + axes + level] =
              own < 0 ? (float) usual[level] : level == own ? 1 : 0;
        }
      }
    }
    return Points.ofFloats(
        width, values, IntStream.range(0, points.size()).mapToDouble(points::weight).toArray());
  }
}
