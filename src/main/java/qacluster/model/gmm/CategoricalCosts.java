package qacluster.model.gmm;

import java.util.Arrays;
import java.util.List;
import qacluster.model.ConditionalCosts;
import qacluster.model.DirichletMultinomial;
import qacluster.model.Points;
import qacluster.model.kernel.Kernels;

/** Adds the collapsed conditional of a point's levels to that of its numbers. */
final class CategoricalCosts implements ConditionalCosts {
  /** How far the logarithm of a rising factorial may be off. */
  private static final double TOLERANCE = 1e-5;

  /** The kernel needs normal floats. Only a tiny weight under a tiny prior goes below. */
  private static final float LEAST_FACTOR = 1e-30f;

  private final ConditionalCosts numbers;
  private final CategoricalFactors factors;
  private final Points points;
  private final int k;
  private final int stride;

  /** A row of clusters for each level: count + η. And for each column, the sum of its rows. */
  private final Rows levels;

  private final Rows totals;
  private final float[] logs;

  /** Exact values, the same as floats, and those that the current point has picked. */
  private record Rows(double[] exact, float[] rounded, float[] picked) {
    Rows(int rows, int pickedRows, int stride) {
      this(new double[rows * stride], new float[rows * stride], new float[pickedRows * stride]);
      Arrays.fill(rounded, 1);
      Arrays.fill(picked, 1);
    }

    void add(int cell, double weight, double least) {
      exact[cell] = Math.max(least, exact[cell] + weight);
      rounded[cell] = (float) exact[cell];
    }
  }

  /** {@code counts} has those of each cluster's levels. */
  CategoricalCosts(
      ConditionalCosts numbers, CategoricalFactors factors, Points points, List<double[]> counts) {
    this.numbers = numbers;
    this.factors = factors;
    this.points = points;
    k = counts.size();
    stride = Kernels.stride(k);
    levels = new Rows(factors.levels(), factors.columns(), stride);
    totals = new Rows(factors.columns(), factors.columns(), stride);
    logs = new float[stride];
    for (int c = 0; c < k; c++) {
      for (int level = 0; level < factors.levels(); level++) {
        levels.add(level * stride + c, counts.get(c)[level] + factors.eta, 0);
      }
      for (int column = 0; column < factors.columns(); column++) {
        totals.add(
            column * stride + c,
            factors.observed(counts.get(c), column) + factors.columnPrior(column),
            0);
      }
    }
  }

  @Override
  public void prepare(int[] items, int count) {
    numbers.prepare(items, count);
  }

  /** A point without weight is drawn as a newcomer would be. */
  @Override
  public void costs(int item, int own, float[] out) {
    numbers.costs(item, own, out);
    int holder = points.weight(item) > 0 ? own : UNASSIGNED;
    double weight = points.weight(item) > 0 ? points.weight(item) : 1;
    int observed = 0;
    for (int column = 0; column < factors.columns(); column++) {
      int level = factors.level(points, item, column);
      if (level >= 0) {
        pick(levels, level, observed, holder, weight, factors.eta);
        pick(totals, column, observed++, holder, weight, factors.columnPrior(column));
      }
    }
    addLogs(totals, observed, (float) weight, out);
    addLogs(levels, observed, (float) -weight, out);
  }

  private void pick(Rows rows, int row, int place, int holder, double weight, double least) {
    int from = row * stride;
    int to = place * stride;
    if (weight == 1) {
      System.arraycopy(rows.rounded, from, rows.picked, to, stride);
    } else {
      for (int c = 0; c < k; c++) {
        rows.picked[to + c] = meanFactor(rows.exact[from + c], weight);
      }
    }
    if (holder != UNASSIGNED) {
      rows.picked[to + holder] =
          meanFactor(Math.max(least, rows.exact[from + holder] - weight), weight);
    }
  }

  /** The geometric mean of x, x + 1, ..., x + w − 1. The middle one is off by w³ / 24x² in all. */
  private static float meanFactor(double x, double w) {
    double middle = x + (w - 1) / 2;
    return w == 1 || (middle > 1 && Math.abs(w * (w * w - 1)) < 24 * TOLERANCE * middle * middle)
        ? (float) middle
        : Math.max(LEAST_FACTOR, (float) Math.exp(DirichletMultinomial.logRising(x, w) / w));
  }

  private void addLogs(Rows rows, int count, float power, float[] out) {
    Kernels.BEST.sumOfLogs(rows.picked, 0, count, logs);
    for (int c = 0; c < k; c++) {
      out[c] += power * logs[c];
    }
  }

  @Override
  public void move(int item, int from, int to) {
    numbers.move(item, from, to);
    double weight = points.weight(item);
    for (int column = 0; column < factors.columns(); column++) {
      int level = factors.level(points, item, column);
      if (level >= 0) {
        levels.add(level * stride + from, -weight, factors.eta);
        levels.add(level * stride + to, weight, factors.eta);
        totals.add(column * stride + from, -weight, factors.columnPrior(column));
        totals.add(column * stride + to, weight, factors.columnPrior(column));
      }
    }
  }
}
