package qacluster.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.commons.lang3.function.FailableConsumer;
import org.apache.spark.ml.PipelineModel;
import qacluster.LocalSpark;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.StandaloneCluster;
import qacluster.cluster.harness.Workspace;
import qacluster.ml.QaLdaModel;

/** Sharded fits: what they cost in energy, and how they grow on a standalone cluster with HDFS. */
final class Scale {
  private static final int SHARDS = 8;
  private static final int REPLICAS = 4;

  private final HadoopCluster cluster;
  private final Supplier<Command> submit;
  private final Table table = new Table((Object[]) ClusterFit.COLUMNS);

  private Scale(HadoopCluster cluster, Supplier<Command> submit) {
    this.cluster = cluster;
    this.submit = submit;
  }

  static String energies(Runs runs) {
    Table table =
        new Table("Problem, 4 replicas, seed 1", "1 shard", SHARDS + " shards", "Difference");
    for (Case problem : List.of(Case.MNIST, Case.NIPS, Case.FULL_NIPS)) {
      var whole = runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS));
      var sharded =
          runs.fit(problem, problem.estimator().setSeed(1).setReplicas(REPLICAS).setShards(SHARDS));
      double percent = 100 * (Runs.energy(sharded) / Runs.energy(whole) - 1);
      table.row(
          problem,
          Runs.cell(List.of(whole)),
          Runs.cell(List.of(sharded)),
          Table.format("%+.2f%%", percent));
    }
    return table.toString();
  }

  /** The large inputs with nothing given but k. */
  static String largeDefault(Runs unused) {
    return onCluster(
        scale -> {
          String points = scale.upload(uri -> Planted.points(5_000_000, 200_000, uri));
          scale.fit("5,000,000 points", points, "gmm", Planted.BLOBS);
          scale.fit("5,000,000 points", points, "kmeans", Planted.BLOBS);
          scale.fit("The same, k = 2,000", points, "kmeans", 2000);
          scale.fit("100 million tokens", scale.corpus(100), "lda", Planted.TOPICS);
        });
  }

  /** The same rows in ever more files, and as many shards. */
  static String growth(Runs unused) {
    return onCluster(
        scale -> {
          int rows = 1_000_000;
          for (int parts : List.of(2, 2000)) {
            String input = scale.upload(uri -> Planted.points(rows, rows / parts, uri));
            scale.fit(
                Table.format("%,d files", parts),
                input,
                "kmeans",
                Planted.BLOBS,
                "--shards",
                parts);
          }
        });
  }

  /** Full sweeps of several replicas, whole and in shards. */
  static String table(Runs unused) {
    return onCluster(
        scale -> {
          String points = scale.upload(uri -> Planted.points(500_000, 200_000, uri));
          String corpus = scale.corpus(5);
          for (int shards : List.of(1, 16)) {
            Object[] search = {"--replicas", REPLICAS, "--sweeps", 30, "--shards", shards};
            scale.fit("500,000 points", points, "gmm", Planted.BLOBS, search);
            scale.fit("5 million tokens", corpus, "lda", Planted.TOPICS, search);
          }
        });
  }

  private static String onCluster(FailableConsumer<Scale, IOException> jobs) {
    return Builds.measure(
        jar -> {
          SparkHome spark = SparkHome.spark3();
          try (HadoopCluster cluster = HadoopCluster.open("scale")) {
            String master = new StandaloneCluster(cluster, spark, 1, "4g").url();
            Scale scale =
                new Scale(
                    cluster,
                    () ->
                        cluster
                            .use(spark.clusterScript("scale"))
                            .env("QACLUSTER_JAR", jar)
                            .args("--master", master));
            jobs.accept(scale);
            return scale.table.toString();
          }
        });
  }

  private String corpus(int millions) {
    return upload(uri -> Planted.corpus(millions * 1_000_000L, uri));
  }

  private String upload(Consumer<String> writer) {
    Path folder = Workspace.newFolder("input");
    writer.accept(folder + "/rows");
    return cluster.hdfs().upload(folder.resolve("rows"), "/" + folder.getFileName());
  }

  private void fit(String name, String input, String model, int k, Object... more)
      throws IOException {
    ClusterFit fit =
        new ClusterFit(
            cluster,
            submit,
            List.of("fit", "--model", model, "--k", k, "--input", input, List.of(more)));
    table.row(
        fit.row(
            name + ", `" + model + "`",
            model.equals("lda")
                ? recovered(fit.folder()) + " of " + Planted.TOPICS + " topics"
                : Table.format("NMI %.3f", fit.summary().at("/metrics/nmi").asDouble())));
    System.err.print(table);
  }

  private static long recovered(Path result) {
    LocalSpark.session();
    var stages = PipelineModel.load(result + "/model").stages();
    return Planted.recovered((QaLdaModel) stages[stages.length - 1]);
  }
}
