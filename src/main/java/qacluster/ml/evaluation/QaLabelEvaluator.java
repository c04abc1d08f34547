package qacluster.ml.evaluation;

import java.util.Optional;
import org.apache.spark.annotation.Private;
import org.apache.spark.ml.evaluation.Evaluator;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.DefaultParamsReader;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.NumericType;
import qacluster.UserError;
import qacluster.fit.RowWeights;
import qacluster.ml.internal.Columns;
import qacluster.ml.internal.SharedParams;
import qacluster.ml.internal.StringParam;
import qacluster.report.summary.LabelScores;
import qacluster.report.summary.Members;
import qacluster.table.RowTable;

/**
 * Scores any clustering against known labels, which may be of any type. Higher is better. Rows
 * whose label or cluster is null are left out.
 */
public final class QaLabelEvaluator extends Evaluator
    implements DefaultParamsWritable, SharedParams.WeightCol {
  private static final long serialVersionUID = 1L;

  private final String uid;
  private final Param<String> labelCol;
  private final Param<String> predictionCol;
  private final Param<String> metricName;

  public QaLabelEvaluator() {
    this(Identifiable.randomUID("QaLabelEvaluator"));
  }

  public QaLabelEvaluator(String uid) {
    this.uid = uid;
    labelCol = StringParam.of(this, "labelCol", "the column of known labels");
    predictionCol = StringParam.of(this, "predictionCol", "the column of cluster numbers");
    metricName =
        StringParam.of(
            this,
            "metricName",
            "the score to give: nmi, ari or purity",
            ParamValidators.inArray(new String[] {"nmi", "ari", "purity"}));
    setDefault(labelCol, "label");
    setDefault(predictionCol, "prediction");
    setDefault(weightCol(), "");
    setDefault(metricName, "nmi");
  }

  public static MLReader<QaLabelEvaluator> read() {
    return new DefaultParamsReader<>();
  }

  public static QaLabelEvaluator load(String path) {
    return read().load(path);
  }

  /** The column of known labels. Default label. */
  public Param<String> labelCol() {
    return labelCol;
  }

  public String getLabelCol() {
    return getOrDefault(labelCol);
  }

  public QaLabelEvaluator setLabelCol(String value) {
    set(labelCol, value);
    return this;
  }

  /** The column of cluster numbers. Default prediction. */
  public Param<String> predictionCol() {
    return predictionCol;
  }

  public String getPredictionCol() {
    return getOrDefault(predictionCol);
  }

  public QaLabelEvaluator setPredictionCol(String value) {
    set(predictionCol, value);
    return this;
  }

  public QaLabelEvaluator setWeightCol(String value) {
    set(weightCol(), value);
    return this;
  }

  /** What {@link #evaluate} gives: nmi (the default), ari or purity. */
  public Param<String> metricName() {
    return metricName;
  }

  public String getMetricName() {
    return getOrDefault(metricName);
  }

  public QaLabelEvaluator setMetricName(String value) {
    set(metricName, value);
    return this;
  }

  /** Every score, from one Spark job. Empty if no row has a label and a weight above 0. */
  public Optional<QaLabelMetrics> getMetrics(Dataset<?> dataset) {
    return metricsOfTable(RowTable.of(dataset));
  }

  /**
   * Only the product calls this.
   *
   * @hidden
   */
  @Private
  public Optional<QaLabelMetrics> metricsOfTable(RowTable table) {
    Columns.typeOf(table.schema(), getLabelCol(), "labelCol");
    if (!(Columns.typeOf(table.schema(), getPredictionCol(), "predictionCol")
        instanceof NumericType)) {
      throw new UserError(
          "The column '"
              + getPredictionCol()
              + "' holds no numbers. Set predictionCol to the column of clusters.");
    }
    return LabelScores.of(
            new Members(
                table,
                "",
                getPredictionCol(),
                getLabelCol(),
                "",
                RowWeights.checked(getWeightCol(), table.schema()),
                "",
                "",
                "",
                ""))
        .map(QaLabelMetrics::new);
  }

  @Override
  public double evaluate(Dataset<?> dataset) {
    QaLabelMetrics metrics =
        getMetrics(dataset)
            .orElseThrow(
                () ->
                    new UserError(
                        "No row has both a cluster and a label in '"
                            + getLabelCol()
                            + "'. Set labelCol to the column of known labels."));
    return switch (getMetricName()) {
      case "ari" -> metrics.ari();
      case "purity" -> metrics.purity();
      default -> metrics.nmi();
    };
  }

  @Override
  public String uid() {
    return uid;
  }

  @Override
  public QaLabelEvaluator copy(ParamMap extra) {
    return defaultCopy(extra);
  }
}
