package qacluster.job;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.Messages;
import qacluster.RowLimits;
import qacluster.UserError;
import qacluster.input.Input;
import qacluster.input.InputSettings;
import qacluster.input.InputShape;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.feature.PointStages;
import qacluster.ml.feature.QaCategoryEncoder;
import qacluster.ml.feature.QaCategoryModel;
import qacluster.ml.feature.QaGapModel;
import qacluster.ml.internal.ModelType;
import qacluster.prepare.EmptyRows;
import qacluster.prepare.pipeline.SavedStages;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.StrayFence;
import qacluster.table.ColumnStep;
import qacluster.table.RowStep;

/**
 * Fits the steps for points and categories. What no option and no earlier fit has settled is chosen
 * from a sample.
 */
final class TablePreparation {
  private static final String GAP = "gap";
  private static final String BLANK = "blank";
  private static final String ZEROS = "zeros";
  private static final String NORMALIZED = "normalized";

  /** Rounding leaves a normalized vector's length so far from 1. */
  private static final double ROUNDING = 0.05;

  private final Input input;
  private final FittedSteps steps;
  private final PreparationOptions chosen;
  private final Options options;
  private final RunLog log;
  private final long gaps;
  private final long blanks;
  private final long zeros;
  private final boolean normalized;

  final TableSample sample;

  TablePreparation(Input input, FittedSteps steps, PreparationOptions chosen, RunLog log) {
    this.input = input;
    this.steps = steps;
    this.chosen = chosen;
    this.log = log;
    options = chosen.options();
    sample = new TableSample(input, steps.weightCol());
    gaps = steps.table.truths(GAP);
    blanks = steps.table.truths(BLANK);
    zeros = steps.table.truths(ZEROS);
    normalized = steps.table.truths(NORMALIZED) + zeros + blanks == input.count();
  }

  /** Notes of each row what would otherwise take a pass. */
  static RowStep whileReading(InputShape shape, StructType schema) {
    int features = schema.fieldIndex(Input.FEATURES);
    int[] categories = Stream.of(shape.categoryCols()).mapToInt(schema::fieldIndex).toArray();
    return RowStep.changing(
        schema,
        List.of(),
        new StructType()
            .add(GAP, DataTypes.BooleanType)
            .add(BLANK, DataTypes.BooleanType)
            .add(ZEROS, DataTypes.BooleanType)
            .add(NORMALIZED, DataTypes.BooleanType),
        row -> {
          Vector point = row.getAs(features);
          double length = Vectors.norm(point, 2);
          boolean gap = Double.isNaN(length);
          return new Object[] {
            gap,
            gap && EmptyRows.isBlank(point, RowStep.values(row, categories)),
            length == 0,
            Math.abs(length - 1) < ROUNDING
          };
        });
  }

  boolean areEmbeddings() {
    return sample.areEmbeddings(normalized);
  }

  boolean hasGaps() {
    return gaps > 0;
  }

  private boolean hasCategories() {
    return !input.shape().categories().isEmpty();
  }

  /** {@code k} is 0 if it is unknown. */
  void fit(ModelType model, int k, @Nullable SavedStages earlier) {
    if (blanks == input.count()) {
      throw new UserError(
          "Every feature of every row is missing. Check --input and --missing-values.");
    }
    boolean measures = model.newEstimator() instanceof QaDistanceParams;
    boolean directions = options.get("distance", "").equalsIgnoreCase("cosine");
    boolean fills =
        chosen.policy() == InputSettings.Policy.KEEP
            && (gaps > 0 || !input.columnNames().isEmpty())
            && input.dimensions() > 0
            && sample.exists();
    steps.table =
        steps.table.with(
            ColumnStep.of(
                Input.FEATURES, FittedSteps.READ, SQLDataTypes.VectorType(), point -> point));
    if (input.dimensions() == 0) {
      chosen.refuseNumberOptions("the input has only categories");
    } else {
      ofPoints(model, directions, fills && chosen.reduces() ? k : -1, earlier);
    }
    if (hasCategories()) {
      encode(input.dimensions() == 0 ? "" : steps.column, measures);
    }
    if (fills && !chosen.reduces()) {
      QaGapModel filler =
          PointStages.gaps(
              steps.column,
              sample.after(steps.stages),
              Categories.of(steps.table, steps.column),
              k);
      ColumnStep step = filler.step();
      steps.add(
          filler,
          new ColumnStep(step.inputs(), steps.table.schema().apply(steps.column), step.formula()));
    }
    exclude(directions && model == ModelType.KMEANS, model != ModelType.SPECTRAL);
    if (fills && gaps > blanks) {
      log.notice(
          Messages.format(
              "Rows with missing values, which are judged by their known cells (--missing): %,d of %,d.",
              gaps - blanks, input.count()));
    }
    if (chosen.reduces() || (fills && gaps > 0)) {
      steps.pack(chosen.reduces() ? "Project the points" : "Fill the gaps");
    }
  }

  /** Gaps are filled here only if {@code components} is not negative. */
  private void ofPoints(
      ModelType model, boolean directions, int components, @Nullable SavedStages earlier) {
    boolean asTheyAre = directions || sample.formOneSpace();
    PointStages points =
        new PointStages(
            steps.table,
            Input.FEATURES,
            input.featureNames(),
            input.dimensions(),
            steps.weightCol(),
            log::notice);
    List<String> logs =
        chosen
            .logColumns(input, earlier)
            .orElseGet(() -> asTheyAre ? List.of() : sample.longTails());
    points.begin(
        chosen.policy() == InputSettings.Policy.IMPUTE, options.texts("missing-values"), logs);
    boolean alike = asTheyAre || sample.units(points.stages()).spreadAlike(0);
    // A Gaussian mixture learns each column's scale, but the components before it do not.
    boolean needsOneUnit = (chosen.reduces() || model != ModelType.GMM) && !directions;
    boolean mixed =
        !alike
            || (hasCategories() && model != ModelType.GMM && !asTheyAre)
            || (!logs.isEmpty() && logs.size() < input.dimensions());
    boolean standardizes =
        options.get(
            "standardize",
            earlier != null
                ? earlier.step(StandardScalerModel.class).isPresent()
                : needsOneUnit && mixed);
    boolean ownScale = standardizes && options.get("standardize") == null;
    boolean marks =
        options.get("outliers") == null
            && model != ModelType.SPECTRAL
            && !directions
            && !normalized;
    if ((marks || ownScale) && sample.exists()) {
      fence(points, alike && !standardizes, marks, ownScale);
    }
    if (standardizes) {
      points.standardize();
    }
    if (ownScale) {
      log.notice(
          "The numbers are standardized, so that no column decides by its unit (--standardize=false).");
    }
    if (components >= 0) {
      points.fillGaps(sample.after(points.stages()), components);
    }
    if (chosen.reduces()) {
      points.project(options.get("pca", 0));
    }
    points.stages().forEach(steps::add);
  }

  /** A scale that the job has chosen is that of the bulk, which a distant group would crush. */
  private void fence(PointStages points, boolean oneUnit, boolean marks, boolean ownScale) {
    StrayFence fence = points.fence(sample.after(points.stages()), oneUnit).orElse(null);
    if (fence == null) {
      return;
    }
    points.leaveOut(fence, ownScale && !chosen.reduces());
    if (marks && fence.strays() > 0) {
      points.markStrays(fence);
      log.notice(
          Messages.format(
              "Stray rows that lie far from all others, and get no cluster (--outliers 0): %,d.",
              fence.strays()));
    }
  }

  /** Adds the rows that say nothing to the stray ones. */
  private void exclude(boolean directions, boolean possible) {
    if (!possible || (blanks == 0 && !(directions && zeros > 0))) {
      return;
    }
    String strays = steps.table.ifPresent(RowLimits.EXCLUDED);
    steps.table =
        steps.table.with(
            new ColumnStep(
                List.of(BLANK, strays.isEmpty() ? BLANK : strays, steps.column),
                DataTypes.createStructField(RowLimits.EXCLUDED, DataTypes.BooleanType, true),
                values ->
                    Boolean.TRUE.equals(values[0])
                        || Boolean.TRUE.equals(values[1])
                        || (directions
                            && ((Vector) Objects.requireNonNull(values[2])).numNonzeros() == 0)));
  }

  /** The table has the categories under a prefix, and the saved stage under their own names. */
  private void encode(String numbersCol, boolean oneHot) {
    UnaryOperator<String> plain = text -> text.replace(Input.CATEGORY, "");
    QaCategoryModel model;
    try {
      model =
          new QaCategoryEncoder()
              .setInputCols(input.shape().categoryCols())
              .setFeaturesCol(numbersCol)
              .setOneHot(oneHot)
              .setWeightCol(steps.weightCol())
              .setNoticeListener(notice -> log.notice(plain.apply(notice)))
              .fitTable(steps.table, chosen.namesCategories());
    } catch (UserError refusal) {
      throw new UserError(plain.apply(String.valueOf(refusal.getMessage())), refusal);
    }
    if (model.getInputCols().length > 0) {
      List<String> prefixed = model.step().inputs();
      model.setInputCols(
          Stream.of(model.getInputCols())
              .map(name -> name.substring(Input.CATEGORY.length()))
              .toArray(String[]::new));
      log.notice(
          "Categories (--categories): " + Messages.list(List.of(model.getInputCols())) + ".");
      ColumnStep step = model.step();
      steps.add(model, new ColumnStep(prefixed, step.output(), step.formula()));
    }
  }
}
