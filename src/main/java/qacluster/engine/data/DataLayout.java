package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import qacluster.model.Corpus;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.table.RowOrder;

/**
 * How rows become a model's data.
 *
 * @param <D> the layout of the data
 */
public interface DataLayout<D> extends Serializable {
  /** {@code entries} are the rows that are not set aside, of which there may be none. */
  D pack(List<ParsedRow> entries, int width);

  /** How many of a row's parts carry a label. */
  default int items(ParsedRow entry) {
    return entry.isSetAside() ? 0 : 1;
  }

  /** The cluster of a row without items. */
  default int clusterOfEmptyRow() {
    return -1;
  }

  /** With {@code directions}, each point is scaled to length 1. */
  static DataLayout<Points> points(boolean directions) {
    return (entries, width) -> {
      Points points =
          Points.of(width, entries.stream().map(entry -> entry.values).toList(), weights(entries));
      return directions ? points.directions() : points;
    };
  }

  /** Columns are numbered by their place in {@code used}, which is sorted and has them all. */
  static DataLayout<SparsePoints> sparsePoints(int[] used, boolean directions) {
    return (entries, width) -> {
      int[] starts = new int[entries.size() + 1];
      for (int row = 0; row < entries.size(); row++) {
        starts[row + 1] = Math.addExact(starts[row], entries.get(row).words.length);
      }
      int[] columns = new int[starts[entries.size()]];
      double[] values = new double[columns.length];
      for (int row = 0; row < entries.size(); row++) {
        ParsedRow entry = entries.get(row);
        System.arraycopy(entry.values, 0, values, starts[row], entry.values.length);
        for (int at = 0; at < entry.words.length; at++) {
          columns[starts[row] + at] = Arrays.binarySearch(used, entry.words[at]);
          RowOrder.require(columns[starts[row] + at] >= 0);
        }
      }
      SparsePoints points = new SparsePoints(starts, columns, values, weights(entries));
      return directions ? points.directions() : points;
    };
  }

  private static double[] weights(List<ParsedRow> entries) {
    return entries.stream().mapToDouble(entry -> entry.weight).toArray();
  }

  static DataLayout<Corpus> documents() {
    return (entries, width) -> Corpus.of(entries.stream().map(ParsedRow::words).toList());
  }

  static DataLayout<Corpus> tokens() {
    return new Tokens();
  }

  /** Documents with a label for each token. */
  record Tokens() implements DataLayout<Corpus> {
    @Override
    public Corpus pack(List<ParsedRow> entries, int width) {
      return documents().pack(entries, width);
    }

    @Override
    public int items(ParsedRow entry) {
      return entry.words.length;
    }

    @Override
    public int clusterOfEmptyRow() {
      return 0;
    }
  }
}
