package qacluster.io.schema;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import qacluster.io.files.RowFault;
import qacluster.io.files.SerializableSupplier;

/** Rows of named cells, which can be read any number of times. */
public interface Table {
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

  interface Step<S> extends Serializable {
    void add(S state, Cells cells);
  }

  /** Complete after the first fold. */
  Conventions conventions();

  /** Folds each partition into a state. The first {@link RowFault} becomes the user's error. */
  <S> List<S> fold(SerializableSupplier<S> start, Step<S> step);

  /** The rows that {@code maker} keeps, lazily and in file order. Needs an earlier fold. */
  JavaRDD<Row> rows(RowMaker maker);

  /** What the folds so far have noticed. */
  List<String> notices();
}
