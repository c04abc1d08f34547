package qacluster.input.formats;

import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.input.files.Lines;
import qacluster.input.schema.Cells;

/** One document on each line. A blank line is an empty document, except at the end of the file. */
public final class LineDocuments implements Records {
  private static final String[] NAMES = {Input.TEXT};

  private final Lines lines;
  private long given;
  private @Nullable String ahead;

  public LineDocuments(Lines lines) {
    this.lines = lines;
    given = lines.number();
  }

  @Override
  public @Nullable Cells next() {
    if (given == lines.number()) {
      ahead = lines.nextFilled();
    }
    if (ahead == null && (lines.chunk().endsFile() || given == lines.number())) {
      return null;
    }
    given++;
    return new Cells(
        NAMES, new Object[] {ahead != null && given == lines.number() ? ahead : ""}, given);
  }
}
