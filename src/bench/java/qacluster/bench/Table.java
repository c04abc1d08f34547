package qacluster.bench;

import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** A Markdown table. */
final class Table {
  private final StringBuilder text = new StringBuilder();

  Table(Object... headings) {
    row(headings);
    text.append("|---".repeat(headings.length)).append("|\n");
  }

  Table row(Object... cells) {
    text.append(
        Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |\n")));
    return this;
  }

  static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }

  static String energy(double energy) {
    return format(energy < 100 ? "%.4f" : energy < 2e7 ? "%,.0f" : "%.5e", energy);
  }

  static <T> double median(List<T> runs, ToDoubleFunction<T> measure) {
    return new Median().evaluate(runs.stream().mapToDouble(measure).toArray());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
