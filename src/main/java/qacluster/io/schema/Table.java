package qacluster.io.schema;

import java.io.Serializable;
import java.util.List;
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
   */
  record Conventions(boolean named, boolean typed, boolean semicolons, int firstWordNumber) {}

  interface Step<S> extends Serializable {
    void add(S state, Cells cells);
  }

  Conventions conventions();

  /** Folds each partition into a state. The first {@link RowFault} becomes the user's error. */
  <S> List<S> fold(SerializableSupplier<S> start, Step<S> step);

  /** The rows that {@code maker} keeps, lazily and in file order. Needs an earlier fold. */
  JavaRDD<Row> rows(RowMaker maker);

  /** What the folds so far have noticed. */
  List<String> notices();
}
