package qacluster.input.formats;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import qacluster.input.files.Lines;
import qacluster.input.schema.Cells;

/** The rows of one chunk of a text format. */
public interface Records {
  /** The next row, or null after the last. */
  @Nullable Cells next();

  /** Starts on a chunk, on the driver or on an executor. */
  interface Parser extends Serializable {
    Records open(Lines lines);
  }
}
