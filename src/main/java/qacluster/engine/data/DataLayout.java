package qacluster.engine.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import qacluster.model.Corpus;
import qacluster.model.Points;
import qacluster.model.SparsePoints;
import qacluster.table.LazyIterators;
import qacluster.table.RowOrder;

/**
 * How rows become a model's data, and come back from it.
 *
 * @param <D> the layout of the data
 */
public interface DataLayout<D> extends Serializable {
  /** Of the rows that are not set aside. There are at most {@code capacity}, and may be none. */
  D pack(Iterator<ParsedRow> rows, int capacity, int width);

  /** One of those rows, which gets the start and the signature that the data lacks. */
  ParsedRow unpack(D data, int entry, int[] start, int signature);

  /** The packed data as the model takes it. */
  default D finished(D data) {
    return data;
  }

  /** Whether each token carries a label, in place of each row. */
  default boolean labelsTokens() {
    return false;
  }

  default int items(ParsedRow row) {
    return labelsTokens() ? row.words().length : row.isSetAside() ? 0 : 1;
  }

  /** With {@code directions}, each point is scaled to length 1. */
  record Dense(boolean directions) implements DataLayout<Points> {
    @Override
    public Points pack(Iterator<ParsedRow> rows, int capacity, int width) {
      Points.Builder points = new Points.Builder(width, capacity);
      rows.forEachRemaining(row -> points.add(row.values(), row.weight()));
      return points.build();
    }

    @Override
    public ParsedRow unpack(Points points, int entry, int[] start, int signature) {
      return new ParsedRow(
          0, points.unscaledRow(entry), ParsedRow.NONE, start, points.weight(entry), signature);
    }

    @Override
    public Points finished(Points points) {
      return directions ? points.directions() : points;
    }
  }

  /** Columns are numbered by their place in {@code used}, which is sorted and has them all. */
  record Sparse(int[] used, boolean directions) implements DataLayout<SparsePoints> {
    @Override
    public SparsePoints pack(Iterator<ParsedRow> rows, int capacity, int width) {
      List<ParsedRow> all = LazyIterators.toList(rows);
      Corpus runs = Corpus.of(all.stream().map(ParsedRow::words).toList());
      int[] columns = runs.words();
      Arrays.setAll(columns, at -> Arrays.binarySearch(used, columns[at]));
      RowOrder.require(Arrays.stream(columns).allMatch(column -> column >= 0));
      double[] values = new double[columns.length];
      for (int row = 0; row < all.size(); row++) {
        System.arraycopy(
            all.get(row).values(), 0, values, runs.start(row), all.get(row).values().length);
      }
      return new SparsePoints(
          runs.starts(), columns, values, all.stream().mapToDouble(ParsedRow::weight).toArray());
    }

    @Override
    public ParsedRow unpack(SparsePoints points, int entry, int[] start, int signature) {
      int from = points.start(entry);
      int to = points.end(entry);
      int[] columns = Arrays.stream(points.columns(), from, to).map(at -> used[at]).toArray();
      double[] values = Arrays.copyOfRange(points.values(), from, to);
      return new ParsedRow(0, values, columns, start, points.weight(entry), signature);
    }

    @Override
    public SparsePoints finished(SparsePoints points) {
      return directions ? points.directions() : points;
    }
  }

  record Documents(boolean labelsTokens) implements DataLayout<Corpus> {
    @Override
    public Corpus pack(Iterator<ParsedRow> rows, int capacity, int width) {
      return Corpus.of(LazyIterators.toList(LazyIterators.map(rows, ParsedRow::words)));
    }

    @Override
    public ParsedRow unpack(Corpus corpus, int entry, int[] start, int signature) {
      int[] words = Arrays.copyOfRange(corpus.words(), corpus.start(entry), corpus.end(entry));
      return new ParsedRow(0, ParsedRow.NO_VALUES, words, start, 1, signature);
    }
  }
}
