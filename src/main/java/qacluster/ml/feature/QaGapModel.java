package qacluster.ml.feature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.fit.FeatureKind;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.ModelData;
import qacluster.ml.internal.ModelReader;
import qacluster.model.gmm.GapMixture;
import qacluster.prepare.EmptyRows;
import qacluster.prepare.Steps;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.prepare.stats.PointSample;

/**
 * Puts into the gaps of a vector, which are NaN, the values that its other entries suggest. The
 * vector may end in categories, which count as evidence. Only the job fits this stage.
 */
public final class QaGapModel extends VectorModel<QaGapModel> implements Steps.GapStage {
  private static final long serialVersionUID = 1;
  private static final String LEVELS = "levels";
  private static final String WEIGHTS = "logWeights";

  private @Nullable GapMixture mixture;
  private Categories categories = Categories.NONE;

  /** For the service loader of Spark Connect. */
  public QaGapModel() {
    this(Identifiable.randomUID("QaGapModel"));
  }

  /** For Spark's loading and copying. */
  public QaGapModel(String uid) {
    super(uid);
  }

  /** The stage replaces the column. Its mixture has at least so many components. */
  static QaGapModel of(String column, PointSample sample, Categories categories, int components) {
    int size = sample.dimensions() - categories.width();
    ColumnMoments moments = new ColumnMoments();
    List<GapMixture.Observation> rows = new ArrayList<>();
    for (int row = 0; row < sample.points().length; row++) {
      moments.add(Arrays.copyOf(sample.points()[row], size), sample.weights()[row]);
      rows.add(observation(sample.points()[row], categories, sample.weights()[row]));
    }
    GapMixture fitted =
        GapMixture.fit(
            rows, moments.means(), moments.sampleDeviations(), categories.allLevels(), components);
    return new QaGapModel(Identifiable.randomUID("qaGaps"))
        .between(
            column,
            column,
            new ModelData()
                .with("centre", fitted.centre)
                .with("scales", fitted.scales)
                .with(WEIGHTS, fitted.logWeights)
                .with("means", fitted.means)
                .with("precision", fitted.precision)
                .with("logLevels", fitted.logLevels)
                .with(LEVELS, categories.levelCounts())
                .with("oneHot", new int[] {categories.oneHot() ? 1 : 0}));
  }

  private static GapMixture.Observation observation(
      double[] point, Categories categories, double weight) {
    int[] codes = categories.codes(Vectors.dense(point));
    IntStream.Builder levels = IntStream.builder();
    for (int column = 0, first = 0;
        column < codes.length;
        first += categories.levels().get(column++).size()) {
      if (codes[column] != Categories.UNOBSERVED) {
        levels.add(first + codes[column]);
      }
    }
    return new GapMixture.Observation(point, levels.build().toArray(), weight);
  }

  @Override
  QaGapModel holding(ModelData saved) {
    int k = saved.numbers(WEIGHTS).length;
    double[] centre = saved.numbers("centre");
    mixture =
        new GapMixture(
            centre,
            saved.numbers("scales"),
            saved.numbers(WEIGHTS),
            saved.rows("means", k),
            saved.numbers("precision").length == 0
                ? new double[0][]
                : saved.rows("precision", centre.length),
            saved.rows("logLevels", k));
    int[] levels = saved.wholeNumbers(LEVELS);
    categories =
        new Categories(
            Collections.nCopies(levels.length, ""),
            IntStream.of(levels).mapToObj(count -> Collections.nCopies(count, "")).toList(),
            saved.wholeNumbers("oneHot")[0] == 1);
    return super.holding(saved);
  }

  public static MLReader<QaGapModel> read() {
    return new ModelReader<>(QaGapModel.class, QaGapModel::holding);
  }

  public static QaGapModel load(String path) {
    return read().load(path);
  }

  @Override
  int outputSize() {
    return contents.numbers("centre").length + categories.width();
  }

  @Override
  public StructType transformSchema(StructType schema) {
    Columns.features(schema, getInputCol());
    return schema;
  }

  /** The vector without gaps. */
  @Override
  public Vector project(Vector vector) {
    FeatureKind.requireSize(vector, outputSize());
    if (EmptyRows.gaps(vector) == 0) {
      return vector;
    }
    double[] point = vector.toArray().clone();
    Objects.requireNonNull(mixture).fill(observation(point, categories, 1));
    return Vectors.dense(point);
  }
}
