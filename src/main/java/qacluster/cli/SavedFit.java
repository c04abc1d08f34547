package qacluster.cli;

import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.sql.SparkSession;
import qacluster.UserError;
import qacluster.ml.internal.ModelType;
import qacluster.result.ResultFolder;

/** The result of an earlier fit, which predict and a warm start build on. */
record SavedFit(ResultFolder folder) {
  static SavedFit open(String uri, SparkRuntime cluster) {
    ResultFolder folder = ResultFolder.open(uri, cluster.hadoop());
    if (!folder.summary().path("command").asText().equals(FitCommand.NAME)) {
      throw new UserError(
          uri + " was written by predict and holds no model. Give the folder that fit wrote.");
    }
    return new SavedFit(folder);
  }

  String model() {
    return folder.summary().path("model").asText();
  }

  ReadingRecord reading() {
    return ReadingRecord.of(folder.summary());
  }

  ModelType type() {
    return ModelType.valueOf(model().toUpperCase(Locale.ROOT));
  }

  int k() {
    return folder.summary().path("k").asInt();
  }

  /** The k that was given or found. A warm start may have left more numbers than that. */
  int searchedK() {
    return folder.summary().path(WarmStart.SEARCHED_K).asInt(k());
  }

  Set<Integer> retired() {
    Set<Integer> numbers = new TreeSet<>();
    folder.summary().path(WarmStart.RETIRED).forEach(number -> numbers.add(number.asInt()));
    return numbers;
  }

  PipelineModel pipeline(SparkSession spark) {
    try {
      return PipelineModel.read().session(spark).load(folder.patternOf(ResultFolder.MODEL));
    } catch (Exception e) { // Spark throws checked exceptions that it does not declare.
      throw new UserError(
          "Cannot load the model in " + folder.location() + ": " + Failure.cause(e), e);
    }
  }
}
