package qacluster.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import qacluster.model.kernel.Panels;

/**
 * Coordinates in which the data has mean 0 and spread 1, so that floats serve whatever its unit and
 * origin. Constant columns say nothing about clusters and are left out.
 */
public final class Standardizer implements Serializable {
  private static final long serialVersionUID = 1L;

  private final double[] means;
  private final int[] columns;
  private final double[] units;
  private final double[] scales;

  /** For points in floats: each mean as the sum of two, and the scales. */
  private final float[][] inFloats;

  /** Beyond this, a difference of floats or its scale could overflow. */
  private static final double FLOAT_RANGE = 1e18;

  private Standardizer(double[] moments, boolean oneUnit) {
    int d = moments.length / 2;
    means = Arrays.copyOfRange(moments, 1, 1 + d);
    columns = IntStream.range(0, d).filter(j -> moments[1 + d + j] / moments[0] > 0).toArray();
    double[] variances =
        Arrays.stream(columns).mapToDouble(j -> moments[1 + d + j] / moments[0]).toArray();
    double total = Arrays.stream(variances).sum();
    units = Arrays.stream(variances).map(v -> Math.sqrt(oneUnit ? total : v)).toArray();
    scales = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    boolean moderate =
        columns.length == d
            && Arrays.stream(units).allMatch(unit -> unit < FLOAT_RANGE && unit > 1 / FLOAT_RANGE);
    inFloats = new float[3][moderate ? d : 0];
    for (int j = 0; j < inFloats[0].length; j++) {
      inFloats[0][j] = (float) means[j];
      inFloats[1][j] = (float) (means[j] - inFloats[0][j]);
      inFloats[2][j] = (float) scales[j];
    }
  }

  /** Each column has variance 1. {@code moments} are the {@link Moments} of all points. */
  public static Standardizer standardizing(double[] moments) {
    return new Standardizer(moments, false);
  }

  /** One unit for all columns, which keeps the ratios of distances. */
  public static Standardizer isotropic(double[] moments) {
    return new Standardizer(moments, true);
  }

  /** For points that this has placed. It leaves them as they are, up to rounding. */
  public Standardizer ofPlaced() {
    double[] moments = new double[Moments.groupLength(axes())];
    moments[0] = axes();
    Arrays.fill(moments, 1 + axes(), moments.length, 1);
    return isotropic(moments);
  }

  public int dimensions() {
    return means.length;
  }

  /** How many columns vary. */
  public int axes() {
    return columns.length;
  }

  public int column(int axis) {
    return columns[axis];
  }

  public double unit(int axis) {
    return units[axis];
  }

  /** The mean of every column, constant ones included. */
  public double[] means() {
    return means.clone();
  }

  public double place(int axis, double value) {
    return (value - means[columns[axis]]) * scales[axis];
  }

  public void place(Points points, int point, double[] out) {
    if (columns.length == means.length) {
      points.copyRow(point, out, 0);
      for (int j = 0; j < scales.length; j++) {
        out[j] = (out[j] - means[j]) * scales[j];
      }
      return;
    }
    for (int axis = 0; axis < columns.length; axis++) {
      out[axis] = place(axis, points.get(point, columns[axis]));
    }
  }

  /** Also writes the coordinates as floats, for the kernels. */
  public void place(Points points, int point, double[] out, float[] rounded) {
    place(points, point, out);
    for (int axis = 0; axis < columns.length; axis++) {
      rounded[axis] = (float) out[axis];
    }
  }

  /** Writes only the floats, which for points in floats needs no doubles. */
  public void placeRounded(Points points, int point, double[] scratch, float[] rounded) {
    float[] high = inFloats[0];
    float[] low = inFloats[1];
    float[] factors = inFloats[2];
    if (high.length == 0 || !points.copyFloats(point, rounded)) {
      place(points, point, scratch, rounded);
      return;
    }
    for (int axis = 0; axis < high.length; axis++) {
      rounded[axis] = (rounded[axis] - high[axis] - low[axis]) * factors[axis];
    }
  }

  /**
   * The mean of the group whose {@link Moments} start at {@code at}. An empty group leaves {@code
   * out} as it is.
   */
  public void placeMean(double[] moments, int at, float[] out) {
    for (int axis = 0; axis < columns.length && moments[at] > 0; axis++) {
      out[axis] = (float) place(axis, moments[at + 1 + columns[axis]]);
    }
  }

  /** For a kernel to measure all of them at once. */
  public Panels inPanels(Points points) {
    Panels panels = new Panels(points.size(), axes());
    double[] placed = new double[axes()];
    float[] rounded = new float[axes()];
    for (int point = 0; point < points.size(); point++) {
      placeRounded(points, point, placed, rounded);
      panels.set(point, rounded);
    }
    return panels;
  }
}
