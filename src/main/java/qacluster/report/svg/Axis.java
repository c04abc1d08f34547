package qacluster.report.svg;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import qacluster.report.NumberText;
import qacluster.report.UserText;

/**
 * A range of values with round ticks. On a logarithmic axis the bounds are exponents of ten. With
 * names, the values are their places.
 */
record Axis(double low, double high, boolean logarithmic, boolean whole, List<String> names) {
  record Tick(double share, String label) {}

  private static final double LARGEST = 1e300;

  /** The axis that holds every drawable value, with {@code margin} of its length on each side. */
  static Axis covering(double[] values, boolean logarithmic, double margin) {
    DoubleSummaryStatistics range =
        Arrays.stream(values)
            .map(value -> logarithmic ? Math.log10(value) : value)
            .filter(value -> Math.abs(value) < LARGEST)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return new Axis(0, 1, logarithmic, true, List.of());
    }
    double length = range.getMax() - range.getMin();
    double size = Math.abs(range.getMax());
    boolean flat = length <= Math.max(size * 1e-12, 1 / LARGEST);
    double pad = flat ? (size < 1 / LARGEST ? 1 : size / 100) : length * margin;
    if (logarithmic && length < 2) {
      pad = Math.max(pad, (2 - length) / 2);
    }
    boolean whole = logarithmic || Arrays.stream(values).allMatch(v -> v == Math.rint(v));
    return new Axis(range.getMin() - pad, range.getMax() + pad, logarithmic, whole, List.of());
  }

  Axis named(List<String> ticks) {
    return new Axis(low, high, logarithmic, whole, ticks);
  }

  /** Where the value lies, from 0 to 1; NaN if it cannot be drawn. */
  double share(double value) {
    if (!(Math.abs(value) < LARGEST)) {
      return Double.NaN;
    }
    double place = logarithmic ? Math.log10(Math.max(0, value)) : value;
    return Math.max(0, Math.min(1, (place - low) / (high - low)));
  }

  /** Multiples of 1, 2 or 5 times a power of ten, about {@code most} of them at most. */
  List<Tick> ticks(int most) {
    BigDecimal step = NumberText.roundStep(Math.max((high - low) / most, whole ? 1 : 0));
    List<Tick> ticks = new ArrayList<>();
    for (long i = (long) Math.ceil(low / step.doubleValue()); ; i++) {
      BigDecimal place = step.multiply(BigDecimal.valueOf(i));
      if (place.doubleValue() > high) {
        return ticks;
      }
      BigDecimal value = logarithmic ? BigDecimal.valueOf(1, -place.intValue()) : place;
      String label =
          names.isEmpty()
              ? NumberText.exact(value)
              : place.signum() >= 0 && place.intValue() < names.size()
                  ? UserText.name(names.get(place.intValue()))
                  : "";
      ticks.add(new Tick((place.doubleValue() - low) / (high - low), label));
    }
  }
}
