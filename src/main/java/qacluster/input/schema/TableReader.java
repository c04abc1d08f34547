package qacluster.input.schema;

import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.InputSettings;
import qacluster.input.InputShape;
import qacluster.input.Remarks;
import qacluster.input.files.SerializableSupplier;
import qacluster.table.PackedTable;
import qacluster.table.Packing;
import qacluster.table.RowStep;

/**
 * Makes an {@link Input} of a table. The first rows suggest a {@link RowPlan}, by which one pass
 * packs all rows while it profiles them. Only if the whole profile asks for another plan, or a row
 * is faulty, is the table read again.
 */
public record TableReader(
    SparkSession spark,
    Table table,
    InputSettings settings,
    Input.Kind kind,
    List<String> vocabulary,
    InputShape.Steps steps) {

  private record Recipe(RowPlan plan, RowStep step) {}

  public Input read(List<InputFile> files, Remarks remarks) {
    Optional<Recipe> guess = guess();
    Packing<RowSink> packing = table.scan(sinks(guess.orElse(null), true));
    try {
      TableProfile profile = packing.findings().profile;

      Recipe recipe = recipe(profile, remarks);
      if (!packing.findings().complete
          || !guess.orElseThrow().plan.makesTheSameRowsAs(recipe.plan)) {
        packing.release();
        packing = table.scan(sinks(recipe, false));
      }
      PackedTable rows = packing.table(spark, recipe.step.schema());
      noteDropped(rows.count(), profile.rows(), remarks);
      return recipe.plan.isLong
          ? gathered(rows, recipe.plan, files, remarks)
          : recipe.plan.input(rows, recipe.plan.shape, files);
    } catch (UserError refusal) {
      packing.release();
      throw refusal;
    }
  }

  private Optional<Recipe> guess() {
    TableProfile head = table.head(sinks(null, true)).profile;
    try {
      return Optional.of(recipe(head, new Remarks()));
    } catch (UserError perhapsOnlyOfTheHead) {
      return Optional.empty();
    }
  }

  private Recipe recipe(TableProfile profile, Remarks remarks) {
    RowPlan plan = new RowPlan(profile, table.conventions(), settings, kind, vocabulary, remarks);
    return new Recipe(
        plan, plan.isLong ? RowStep.keeping(plan.schema) : steps.of(plan.shape, remarks));
  }

  private SerializableSupplier<RowSink> sinks(@Nullable Recipe recipe, boolean guessed) {
    MissingValues missing = new MissingValues(settings.missing());
    RowMaker maker = recipe == null ? null : recipe.plan.maker;
    RowStep.Change change = recipe == null ? RowStep::values : recipe.step.change();
    return () -> new RowSink(missing, maker, change, guessed);
  }

  private void noteDropped(long kept, long read, Remarks remarks) {
    if (kept == 0) {
      throw new UserError(
          "Every row of "
              + settings.source().path()
              + " has a missing value. Leave out the emptiest columns with --ignore-columns, or pass --missing keep.");
    }
    if (kept < read) {
      remarks.notice(
          Messages.format("Dropped %,d of %,d rows for missing values.", read - kept, read));
    }
  }

  /** One row for each document, from one for each of its words. */
  private Input gathered(PackedTable counts, RowPlan plan, List<InputFile> files, Remarks remarks) {
    JavaRDD<Row> rows = counts.rows(counts.schema().fieldNames());
    List<String> words = LongCounts.vocabulary(rows, settings.source().path());
    InputShape shape =
        new InputShape(
            plan.shape.schema(),
            plan.shape.kind(),
            Input.Content.FEATURES,
            words.size(),
            false,
            words,
            List.of(),
            "");
    PackedTable documents =
        Packing.of(
            spark,
            LongCounts.documents(rows, words),
            "Gather the documents",
            steps.of(shape, remarks));
    counts.release();
    return plan.input(documents, shape, files);
  }
}
