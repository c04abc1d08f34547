package qacluster.input.schema;

import java.util.Optional;
import java.util.Set;
import qacluster.input.files.RowFault;
import qacluster.input.files.SerializableSupplier;
import qacluster.table.Packing;

/** Rows of named cells, which can be read any number of times. */
public interface Table {
  /** The most rows that {@link #head} reads. */
  int HEAD_ROWS = 1000;

  /**
   * What the format says about its cells.
   *
   * @param named whether the column names are the user's own
   * @param typed whether a string of digits was meant as a string
   * @param semicolons whether the separator hints at decimal commas
   * @param label the column that the format marks as the class
   * @param categories columns that it marks as no measurements, whatever they hold
   * @param words whether each number column counts a word, even one such as "id" or "label"
   */
  record Conventions(
      boolean named,
      boolean typed,
      boolean semicolons,
      int firstWordNumber,
      Optional<String> label,
      Set<String> categories,
      boolean words) {
    public static final Conventions TYPED = new Conventions(true, true, false, 0);

    public Conventions(boolean named, boolean typed, boolean semicolons, int firstWordNumber) {
      this(named, typed, semicolons, firstWordNumber, Optional.empty(), Set.of(), false);
    }
  }

  /** Complete after the first scan. */
  Conventions conventions();

  /** Hands some rows from the start to a sink, and stops quietly at a fault. */
  RowSink head(SerializableSupplier<RowSink> sinks);

  /**
   * One pass, in which each partition hands its rows to a new sink. The first {@link RowFault}
   * becomes the user's error.
   */
  Packing<RowSink> scan(SerializableSupplier<RowSink> sinks);
}
