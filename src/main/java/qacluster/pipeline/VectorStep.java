package qacluster.pipeline;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.UserError;
import qacluster.fit.FeatureKind;
import qacluster.fit.Projection;
import qacluster.ml.QaColumns;

/** What some stages of a pipeline do to one vector, without a query. */
public interface VectorStep extends Serializable {
  Vector apply(Vector vector);

  /** Each stage takes the vector of the one before. Only those that this project fits are known. */
  static VectorStep of(List<Transformer> stages) {
    VectorStep[] steps = stages.stream().map(VectorStep::ofStage).toArray(VectorStep[]::new);
    return given -> {
      Vector vector = given;
      for (VectorStep step : steps) {
        vector = step.apply(vector);
      }
      return vector;
    };
  }

  private static VectorStep ofStage(Transformer stage) {
    if (stage instanceof QaColumns columns) {
      int size = columns.getSize();
      double[] means = columns.getMeans();
      return vector -> FeatureKind.completed(vector, size, means);
    }
    if (stage instanceof StandardScalerModel scaler
        && scaler.getWithMean()
        && scaler.getWithStd()) {
      return scaling(
          scaler.mean().toArray(),
          Arrays.stream(scaler.std().toArray()).map(unit -> unit == 0 ? 0 : 1 / unit).toArray());
    }
    if (stage instanceof PCAModel pca) {
      return projecting(pca.pc().transpose().toArray(), pca.pc().numCols());
    }
    if (stage instanceof Projection projection) {
      return projection::project;
    }
    if (stage instanceof IDFModel idf) {
      double[] factors = idf.idf().toArray();
      return vector -> entrywise(vector, (column, value) -> value * factors[column]);
    }
    if (stage instanceof Normalizer normalizer) {
      double power = normalizer.getP();
      return vector -> {
        double norm = Vectors.norm(vector, power);
        return norm == 0 ? vector : entrywise(vector, (column, value) -> value / norm);
      };
    }
    throw new UserError(
        "The pipeline has a "
            + stage.getClass().getSimpleName()
            + ". Give one whose stages come from QaVocabulary, QaPointPreprocessor, IDF and Normalizer.");
  }

  private static VectorStep scaling(double[] means, double[] scales) {
    return vector -> {
      double[] given = vector.toArray();
      double[] scaled = new double[given.length];
      for (int j = 0; j < scaled.length; j++) {
        scaled[j] = (given[j] - means[j]) * scales[j];
      }
      return Vectors.dense(scaled);
    };
  }

  /** The matrix has each column's entries in all components side by side. */
  private static VectorStep projecting(double[] matrix, int count) {
    double[][] loadings = new double[matrix.length / count][];
    Arrays.setAll(
        loadings, column -> Arrays.copyOfRange(matrix, column * count, (column + 1) * count));
    return vector -> {
      SparseVector sparse = vector instanceof SparseVector already ? already : null;
      double[] values = sparse == null ? vector.toArray() : sparse.values();
      double[] scores = new double[count];
      for (int entry = 0; entry < values.length; entry++) {
        double[] loading = loadings[sparse == null ? entry : sparse.indices()[entry]];
        double value = values[entry];
        for (int i = 0; i < scores.length; i++) {
          scores[i] += value * loading[i];
        }
      }
      return Vectors.dense(scores);
    };
  }

  /** A new value for an entry that is not 0. */
  interface EntryChange {
    double of(int column, double value);
  }

  private static Vector entrywise(Vector vector, EntryChange change) {
    SparseVector sparse = vector instanceof SparseVector already ? already : vector.toSparse();
    double[] values = new double[sparse.values().length];
    Arrays.setAll(values, entry -> change.of(sparse.indices()[entry], sparse.values()[entry]));
    return new SparseVector(sparse.size(), sparse.indices(), values);
  }
}
