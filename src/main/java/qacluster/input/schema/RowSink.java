package qacluster.input.schema;

import java.io.Serializable;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.input.files.RowFault;
import qacluster.table.Packer;
import qacluster.table.RowStep;

/** Profiles a partition's rows and, in the same pass, makes and packs them. */
public final class RowSink implements Serializable {
  private static final long serialVersionUID = 1L;

  final TableProfile profile = new TableProfile();
  private final transient MissingValues missing;
  private final transient @Nullable RowMaker maker;
  private final transient RowStep.Change change;
  private final boolean guessed;

  /** Whether every row was made. */
  boolean complete;

  /**
   * @param guessed the maker rests on the first rows alone, so that a row it refuses may be no
   *     fault
   */
  RowSink(MissingValues missing, @Nullable RowMaker maker, RowStep.Change change, boolean guessed) {
    this.missing = missing;
    this.maker = maker;
    this.change = change;
    this.guessed = guessed;
    complete = maker != null;
  }

  public void add(Cells cells, Packer packer) {
    if (guessed) {
      profile.add(cells, missing);
    }
    try {
      Row row = complete && maker != null ? maker.row(cells) : null;
      if (row == null) {
        packer.drop();
      } else {
        packer.add(change.apply(row));
      }
    } catch (RowFault | UserError fault) {
      complete = false;
      if (!guessed) {
        throw fault instanceof RowFault
            ? fault
            : cells.fault(StringUtils.removeEnd(fault.getMessage(), "."));
      }
    }
  }

  public RowSink merge(RowSink later) {
    profile.merge(later.profile);
    complete &= later.complete;
    return this;
  }
}
