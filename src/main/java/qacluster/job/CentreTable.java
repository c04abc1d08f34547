package qacluster.job;

import java.io.IOException;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import qacluster.input.Input;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaDistanceParams;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.QaClusterTree;
import qacluster.ml.feature.QaCategoryModel;
import qacluster.ml.feature.QaLogarithmModel;
import qacluster.ml.feature.QaProjectionModel;
import qacluster.prepare.stats.Categories;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.result.TableFormat;
import qacluster.table.RowTable;

/** The entries {@code centres/} and {@code tree.csv} of a result. */
record CentreTable(PreparedInput data, QaModel<?> model, QaClusterTree tree) {
  private static final StructType LEADING =
      new StructType()
          .add("cluster", DataTypes.IntegerType)
          .add("size", DataTypes.LongType)
          .add("family", DataTypes.IntegerType);

  static String csv(QaClusterTree tree) {
    StringBuilder text = new StringBuilder("node,left,right,cost,clusters\n");
    int node = tree.families().length;
    for (double[] merge : tree.linkage()) {
      text.append(
          node++
              + ","
              + (int) merge[0]
              + ","
              + (int) merge[1]
              + ","
              + merge[2]
              + ","
              + (int) merge[3]
              + "\n");
    }
    return text.toString();
  }

  /** A row for each dense centre, or for each entry of a sparse one. */
  void write(TableFormat format, String uri) throws IOException {
    Vector[] centres = ClusterGeometry.of(model).centres();
    long[] sizes = model.summary().clusterSizes();
    int[] families = tree.families();
    Categories categories = data.prepared().categories();
    int numbers = centres[0].size() - categories.allLevels();
    List<String> names =
        Stream.concat(names(numbers).stream(), categories.levelNames("=").stream()).toList();
    UnaryOperator<double[]> inUnits = unscaling(numbers);
    List<ColumnMoments> means = arithmeticMeans();
    boolean sparse = centres[0] instanceof SparseVector && categories.isEmpty() && means.isEmpty();
    IntFunction<double[]> coordinates =
        c -> {
          double[] centre = inUnits.apply(centres[c].toArray());
          double[] own = means.isEmpty() ? new double[0] : means.get(c).knownMeans();
          System.arraycopy(own, 0, centre, 0, own.length);
          return centre;
        };
    IntFunction<Stream<Object[]>> values =
        c ->
            sparse
                ? entries(centres[c].toSparse(), names)
                : Stream.<Object[]>of(ArrayUtils.toObject(coordinates.apply(c)));
    Iterator<@Nullable Object[]> rows =
        IntStream.range(0, centres.length)
            .boxed()
            .<@Nullable Object[]>flatMap(
                c ->
                    values
                        .apply(c)
                        .map(
                            own -> ArrayUtils.addAll(new Object[] {c, sizes[c], families[c]}, own)))
            .iterator();
    StructType schema =
        sparse
            ? LEADING.add("column", DataTypes.StringType).add("value", DataTypes.DoubleType)
            : Assignments.extended(
                LEADING,
                names.stream()
                    .map(name -> DataTypes.createStructField(name, DataTypes.DoubleType, true))
                    .toList());
    format.write(data.rows().spark(), schema, rows, uri);
  }

  private static Stream<Object[]> entries(SparseVector centre, List<String> names) {
    return IntStream.range(0, centre.indices().length)
        .mapToObj(i -> new Object[] {names.get(centre.indices()[i]), centre.values()[i]});
  }

  /**
   * One pass, where the model's centres are not the means that the report shows: a mixture's lean
   * to its prior, those of logarithms are geometric, and filled gaps are no data. Else empty.
   */
  private List<ColumnMoments> arithmeticMeans() {
    boolean differ =
        model instanceof QaGaussianMixtureModel
            || data.prepared().stage(QaLogarithmModel.class).isPresent()
            || (data.prepared().points != null && data.prepared().points.hasGaps());
    if (!differ || isProjected() || isDirection() || data.input().dimensions() == 0) {
      return List.of();
    }
    RowTable rows = model.summary().predictionTable();
    return ColumnMoments.ofEachCluster(
        rows,
        model.getK(),
        model.getPredictionCol(),
        rows.ifPresent(Input.WEIGHT),
        List.of(FittedSteps.READ),
        row -> row.<Vector>getAs(0).toArray());
  }

  private boolean isDirection() {
    return model instanceof QaDistanceParams measured
        && measured.getDistanceMeasure().equals("cosine");
  }

  private boolean isProjected() {
    return data.prepared().stages().stream()
        .anyMatch(stage -> stage instanceof PCAModel || stage instanceof QaProjectionModel);
  }

  private List<String> names(int size) {
    List<String> own =
        data.prepared().vocabulary().isEmpty()
            ? data.input().featureNames()
            : data.prepared().vocabulary();
    String prefix = isProjected() ? "component_" : "centre_";
    return !isProjected() && own.size() == size
        ? own
        : IntStream.range(0, size).mapToObj(j -> prefix + j).toList();
  }

  /**
   * Back to the input's units, where the centres are means of its columns. A level gets its part of
   * the rows.
   */
  private UnaryOperator<double[]> unscaling(int numbers) {
    if (isDirection()) {
      return UnaryOperator.identity();
    }
    double[] scales =
        data.prepared()
            .stage(QaCategoryModel.class)
            .map(stage -> stage.coder().levelScales())
            .orElse(new double[0]);
    return centre ->
        ArrayUtils.addAll(
            isProjected()
                ? Arrays.copyOf(centre, numbers)
                : restored(Arrays.copyOf(centre, numbers)),
            MathArrays.ebeDivide(Arrays.copyOfRange(centre, numbers, centre.length), scales));
  }

  private double[] restored(double[] numbers) {
    data.prepared()
        .stage(StandardScalerModel.class)
        .ifPresent(
            scaler ->
                Arrays.setAll(
                    numbers,
                    j ->
                        numbers[j] * scaler.std().apply(j)
                            + (scaler.getWithMean() ? scaler.mean().apply(j) : 0)));
    return data.prepared()
        .stage(QaLogarithmModel.class)
        .map(logs -> logs.restore(Vectors.dense(numbers)).toArray())
        .orElse(numbers);
  }
}
