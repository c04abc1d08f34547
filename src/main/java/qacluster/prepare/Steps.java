package qacluster.prepare;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.spark.ml.Transformer;
import org.apache.spark.ml.feature.CountVectorizerModel;
import org.apache.spark.ml.feature.IDFModel;
import org.apache.spark.ml.feature.Normalizer;
import org.apache.spark.ml.feature.PCAModel;
import org.apache.spark.ml.feature.StandardScalerModel;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.SparseVector;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import org.jspecify.annotations.Nullable;
import qacluster.UserError;
import qacluster.prepare.text.WordCounter;
import qacluster.table.ColumnStep;

/**
 * Gives each fitted stage as one function of a row. A fit, predict and the stage's own {@code
 * transform} all call that.
 */
public final class Steps {
  private Steps() {}

  /** A stage of this project. */
  public interface Stage {
    ColumnStep step();
  }

  /** One that fills the gaps of a vector. */
  public interface GapStage extends Stage {}

  /** Of MLlib's stages, only those that this project fits are known. */
  public static ColumnStep of(Transformer stage) {
    if (stage instanceof Stage own) {
      return own.step();
    }
    ColumnStep.Unary<?> formula =
        stage instanceof CountVectorizerModel counter
            ? (ColumnStep.Unary<Object>) new WordCounter(List.of(counter.vocabulary()))::count
            : ofVectors(stage);
    return ColumnStep.of(
        column(stage, "inputCol"), column(stage, "outputCol"), SQLDataTypes.VectorType(), formula);
  }

  /** Stages of one input, of which each takes what the one before gives. */
  public static ColumnStep.Formula chain(List<Transformer> stages) {
    ColumnStep.Formula[] formulas =
        stages.stream().map(stage -> of(stage).formula()).toArray(ColumnStep.Formula[]::new);
    return given -> {
      Object value = given[0];
      for (ColumnStep.Formula formula : formulas) {
        value = formula.apply(new @Nullable Object[] {value});
      }
      return value;
    };
  }

  /** Applies a {@link #chain} that ends in a vector. */
  public static Vector vector(ColumnStep.Formula chain, @Nullable Object value) {
    return (Vector) Objects.requireNonNull(chain.apply(new @Nullable Object[] {value}));
  }

  /** The value of a parameter that names a column; empty if the stage lacks it. */
  public static String column(Transformer stage, String param) {
    return stage.hasParam(param) ? (String) stage.getOrDefault(stage.getParam(param)) : "";
  }

  private static ColumnStep.Unary<Vector> ofVectors(Transformer stage) {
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

  private static ColumnStep.Unary<Vector> scaling(double[] means, double[] scales) {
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
  private static ColumnStep.Unary<Vector> projecting(double[] matrix, int count) {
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
  private interface EntryChange {
    double of(int column, double value);
  }

  private static Vector entrywise(Vector vector, EntryChange change) {
    SparseVector sparse = vector instanceof SparseVector already ? already : vector.toSparse();
    double[] values = new double[sparse.values().length];
    Arrays.setAll(values, entry -> change.of(sparse.indices()[entry], sparse.values()[entry]));
    return new SparseVector(sparse.size(), sparse.indices(), values);
  }
}
