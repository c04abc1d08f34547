package qacluster.job;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.spark.ml.Transformer;
import qacluster.RowLimits;
import qacluster.input.Input;
import qacluster.prepare.Steps;
import qacluster.table.ColumnStep;
import qacluster.table.PackedTable;

/**
 * The stages that have been fitted so far. Each is one more column of the table, which the passes
 * compute on their way.
 */
final class FittedSteps {
  /** The points as they were read, with their gaps. */
  static final String READ = "read";

  static final String COUNTS = "counts";

  final List<Transformer> stages = new ArrayList<>();

  /** The columns that only lead to another. */
  private final Set<String> interim = new HashSet<>();

  PackedTable table;

  /** The output of the last step. */
  String column = Input.FEATURES;

  FittedSteps(PackedTable table) {
    this.table = table;
  }

  void add(Transformer stage) {
    add(stage, Steps.of(stage));
  }

  void add(Transformer stage, ColumnStep step) {
    stages.add(stage);
    table = table.with(step);
    if (!step.output().name().equals(RowLimits.EXCLUDED)) {
      interim.add(column);
      column = step.output().name();
    }
  }

  /** Stores the columns, after a step that costs many times what it does to read a row. */
  void pack(String name) {
    // The report describes documents by their counts.
    interim.removeAll(
        List.of(column, COUNTS, table.ifPresent(READ).isEmpty() ? Input.FEATURES : READ));
    table = table.packedWithout(interim, name);
  }

  String weightCol() {
    return table.ifPresent(Input.WEIGHT);
  }
}
