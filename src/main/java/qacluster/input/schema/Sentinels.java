package qacluster.input.schema;

import java.io.Serializable;
import java.util.List;
import java.util.TreeSet;
import java.util.regex.Pattern;

/** Finds a number that stands for a missing value in one column, such as −999. */
final class Sentinels implements Serializable {
  private static final long serialVersionUID = 1;
  private static final Pattern NINES = Pattern.compile("(-99|999)9*(\\.[09]+)?");
  private static final int MIN_COUNT = 3;
  private static final double HIGHEST_LONE = -9;

  /** Among fewer values, a lone negative one is more likely the end of a scale. */
  private static final int MIN_VALUES = 10;

  private final TreeSet<Double> nines = new TreeSet<>();
  private final FewValues others = new FewValues();

  /** The most digits before the decimal mark of any other value. */
  private int widest;

  private long negatives;
  private double lowestNegative;
  private double highestNegative = Double.NEGATIVE_INFINITY;

  /** It parses only the few values that could matter. */
  void add(String text, NumberParser.Shape shape) {
    boolean negative = text.charAt(0) == '-';
    if (text.startsWith("99", negative ? 1 : 0) && NINES.matcher(text).matches()) {
      nines.add(Double.valueOf(text));
    } else {
      int mark = text.lastIndexOf(shape == NumberParser.Shape.COMMA ? ',' : '.');
      widest = Math.max(widest, (mark < 0 ? text.length() : mark) - (negative ? 1 : 0));
      others.addHash(text.hashCode());
    }
    if (negative && (negatives == 0 || lowestNegative == highestNegative)) {
      addIfNegative(NumberParser.parse(text, shape == NumberParser.Shape.COMMA));
    }
  }

  void add(double value) {
    if (Math.abs((long) value % 100) == 99 && NINES.matcher(Cells.text(value)).matches()) {
      nines.add(value);
    } else {
      widest = Math.max(widest, (int) Math.log10(Math.max(1, Math.abs(value))) + 1);
      others.addHash(Double.hashCode(value));
    }
    addIfNegative(value);
  }

  private void addIfNegative(double value) {
    if (value < 0) {
      negatives++;
      lowestNegative = Math.min(lowestNegative, value);
      highestNegative = Math.max(highestNegative, value);
    }
  }

  void merge(Sentinels later) {
    nines.addAll(later.nines);
    others.merge(later.others);
    widest = Math.max(widest, later.widest);
    negatives += later.negatives;
    lowestNegative = Math.min(lowestNegative, later.lowestNegative);
    highestNegative = Math.max(highestNegative, later.highestNegative);
  }

  /** Nines with more digits than any other value, or the one negative value, if it recurs. */
  List<Double> found() {
    TreeSet<Double> found = new TreeSet<>(nines);
    found.removeIf(value -> others.count() < 2 || Math.abs(value) < Math.pow(10, widest));
    if (negatives >= MIN_COUNT
        && lowestNegative == highestNegative
        && lowestNegative <= HIGHEST_LONE
        && others.count() >= MIN_VALUES) {
      found.add(lowestNegative);
    }
    return List.copyOf(found);
  }
}
