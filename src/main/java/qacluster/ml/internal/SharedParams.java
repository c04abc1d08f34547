package qacluster.ml.internal;

import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;

/** The parameters that several stages have, each declared once. The stage sets the default. */
public final class SharedParams {
  private SharedParams() {}

  /** Of a stage that reads one column. */
  public interface InputCol extends Params {
    default Param<String> inputCol() {
      return StringParam.of(this, "inputCol", "the column to read");
    }

    default String getInputCol() {
      return getOrDefault(inputCol());
    }
  }

  /** Of a stage that adds one column. */
  public interface OutputCol extends Params {
    default Param<String> outputCol() {
      return StringParam.of(this, "outputCol", "the column to add");
    }

    default String getOutputCol() {
      return getOrDefault(outputCol());
    }
  }

  /** Weights are from 0 to 1e15. A row of weight 2 counts as two rows. By default all weigh 1. */
  public interface WeightCol extends Params {
    default Param<String> weightCol() {
      return StringParam.of(this, "weightCol", "the column of the rows' weights");
    }

    default String getWeightCol() {
      return getOrDefault(weightCol());
    }
  }

  /** Of a stage that leaves out the words that say nothing about a topic. */
  public interface StopWordLists extends Params {
    /** The default, auto, takes the list of each language that the corpus is written in. */
    default Param<String> stopWords() {
      return StringParam.of(
          this, "stopWords", "auto, none, or a comma-separated list of languages");
    }

    default String getStopWords() {
      return getOrDefault(stopWords());
    }

    /** Their case does not matter. By default there are none. */
    default StringArrayParam extraStopWords() {
      return new StringArrayParam(this, "extraStopWords", "more stop words");
    }

    default String[] getExtraStopWords() {
      return getOrDefault(extraStopWords()).clone();
    }
  }

  /** Of a stage that is saved as its parameters alone. */
  public interface FormatVersion extends Params {
    default IntParam formatVersion() {
      return new IntParam(this, "formatVersion", "the version of the saved form");
    }
  }
}
