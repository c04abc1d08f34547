package qacluster.job;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.prepare.stats.ColumnTails;
import qacluster.prepare.stats.PointSample;

/** Tells from the names and a sample of some number columns whether they are measured alike. */
record ColumnUnits(List<String> names, PointSample sample) {
  private static final Pattern COORDINATE =
      Pattern.compile(
          "(?i)(.*[-_. ])?(x|y|z|lat|lon|lng|long|latitude|longitude|easting|northing)");

  /** Spreads that differ by no more than this could have one unit. */
  private static final double ALIKE = 3;

  /** Of numbered columns, such as the pixels at an image's edge, so many may spread less. */
  private static final double NARROW_PART = 0.25;

  /** Without its extremes, a column so skewed has most of its variance in a few rows. */
  private static final double LONG_TAIL = 1;

  /** Such as r1c1 and r1c2, or columns without a header. */
  private boolean areNumbered() {
    return names.stream().map(name -> name.replaceAll("\\d+", "")).distinct().count() == 1;
  }

  /**
   * A vector, coordinates, pixels or principal components. Their distances mean something as they
   * are.
   */
  boolean formOneSpace() {
    return names.isEmpty()
        || (names.size() > 1
            && names.size() <= 3
            && names.stream().allMatch(COORDINATE.asMatchPredicate()))
        || (names.size() > 1 && areNumbered() && (spreadAlike(NARROW_PART) || areComponents()));
  }

  boolean spreadAlike(double narrowPart) {
    double[] spreads =
        IntStream.range(0, names.size())
            .mapToDouble(sample::spread)
            .filter(spread -> spread > 0)
            .sorted()
            .toArray();
    return spreads.length == 0
        || spreads[spreads.length - 1] <= ALIKE * spreads[(int) (narrowPart * spreads.length)];
  }

  /** Each is centred, and spreads no further than the one before. */
  private boolean areComponents() {
    ColumnMoments moments = new ColumnMoments();
    IntStream.range(0, sample.points().length)
        .forEach(row -> moments.add(sample.points()[row], sample.weights()[row]));
    double chance = 4 / Math.sqrt(sample.points().length);
    return names.size() > 3
        && IntStream.range(0, names.size())
            .allMatch(
                j ->
                    Math.abs(moments.means()[j]) <= chance * moments.deviation(j)
                        && moments.deviation(j)
                            <= (1 + chance) * moments.deviation(Math.max(0, j - 1)));
  }

  /** The places of the columns whose few large values would decide the clusters. */
  int[] longTails() {
    ColumnTails tails = sample.tails();
    return IntStream.range(0, names.size())
        .filter(j -> tails.skewness(j) >= LONG_TAIL && tails.suitsLogarithm(j))
        .toArray();
  }
}
