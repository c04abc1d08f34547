package qacluster.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.NumericType;
import qacluster.LocalSpark;
import qacluster.bench.Runs.Timed;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.QaGaussianMixture;
import qacluster.ml.QaModel;
import qacluster.ml.evaluation.QaLabelEvaluator;
import qacluster.ml.feature.QaCategoryEncoder;
import qacluster.ml.feature.QaPointPreprocessor;

/** Tables with categories, beside StepMix and kmodes. */
final class MixedTables {
  private static final List<Case> TABLES =
      List.of(
          new Case("heart", "tables/heart.csv", "gmm", 2),
          new Case("mushroom", "tables/mushroom.csv", "gmm", 2),
          new Case("soybean", "tables/soybean.csv", "gmm", 19),
          new Case("zoo", "tables/zoo.csv", "gmm", 7));

  private MixedTables() {}

  static String table(Runs runs) {
    Table table = new Table("Table", "qacluster", "StepMix", "kmodes");
    // So that no measured fit includes compiling the kernels.
    TABLES.forEach(problem -> ours(runs, problem, 0));
    for (Case problem : TABLES) {
      table.row(
          problem.name() + ", k = " + problem.k(),
          cell(Runs.SEEDS.stream().map(seed -> ours(runs, problem, seed)).toList()),
          cell(peer("stepmix", runs, problem)),
          cell(peer("kmodes", runs, problem)));
    }
    return table.toString();
  }

  private static String cell(List<Timed<Double>> fits) {
    return Table.format(
        "%.3f (%.1f s)", Table.median(fits, Timed::value), Table.median(fits, Timed::seconds));
  }

  /** The stages of {@code --missing impute}. */
  private static Timed<Double> ours(Runs runs, Case problem, int seed) {
    Dataset<Row> rows =
        LocalSpark.session()
            .read()
            .option("header", true)
            .option("inferSchema", true)
            .option("nullValue", "?")
            .csv(runs.file(problem.file()).toString())
            .localCheckpoint();
    Map<Boolean, List<String>> areNumbers =
        Stream.of(rows.drop("label").columns())
            .collect(
                Collectors.partitioningBy(
                    name -> rows.schema().apply(name).dataType() instanceof NumericType));
    String[] numbers = areNumbers.get(true).toArray(String[]::new);
    List<PipelineStage> stages = new ArrayList<>();
    if (numbers.length > 0) {
      stages.add(
          new VectorAssembler()
              .setInputCols(numbers)
              .setOutputCol("features")
              .setHandleInvalid("keep"));
      stages.add(new QaPointPreprocessor().setImpute(true));
    }
    stages.add(
        new QaCategoryEncoder()
            .setInputCols(areNumbers.get(false).toArray(String[]::new))
            .setFeaturesCol(numbers.length > 0 ? "features" : "")
            .setOneHot(false));
    stages.add(new QaGaussianMixture().setK(problem.k()).setSeed(seed).setFeaturesCol("encoded"));
    return Timed.of(() -> new Pipeline().setStages(stages.toArray(PipelineStage[]::new)).fit(rows))
        .map(
            fitted ->
                new QaLabelEvaluator()
                    .evaluate(
                        ((QaModel<?>) fitted.stages()[stages.size() - 1]).summary().predictions()));
  }

  private static List<Timed<Double>> peer(String name, Runs runs, Case problem) {
    return new Command(name, Runs.PYTHON)
        .args(
            Workspace.ROOT.resolve("src/bench/python/tables.py"),
            name,
            runs.file(problem.file()),
            problem.k())
        .args(Runs.SEEDS.toArray())
        .succeed()
        .lines()
        .filter(line -> line.startsWith("result "))
        .map(line -> line.split(" ", -1))
        .map(result -> new Timed<>(Double.parseDouble(result[2]), Double.parseDouble(result[1])))
        .toList();
  }
}
