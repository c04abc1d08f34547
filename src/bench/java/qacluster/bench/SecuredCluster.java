package qacluster.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import qacluster.LocalSpark;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.SpotMarket;
import qacluster.cluster.harness.Workspace;

/** Many small files, the hosts that read a text, and spot nodes: on YARN with three executors. */
final class SecuredCluster {
  private static final int SMALL_FILES = 5000;
  private static final Pattern BLOCK_READ =
      Pattern.compile(
          "src: /([\\d.]+):\\d+, dest: /([\\d.]+):\\d+, .*?bytes: (\\d+), op: HDFS_READ");

  /** The driver, and each task, also look at a file's opening. */
  private static final int LEAST_READ = 1 << 20;

  private final Path jar;
  private final SparkHome spark = SparkHome.spark3();
  private final Table table = new Table("Job", "Measured");

  private SecuredCluster(Path jar) throws IOException {
    this.jar = jar;
  }

  static String table(Runs unused) {
    return Builds.measure(
        jar -> {
          SecuredCluster site = new SecuredCluster(jar);
          Path text = Workspace.newFolder("text").resolve("rows");
          RareData.text(text.toString());
          site.locality(text);
          try (HadoopCluster cluster = HadoopCluster.secured("bench", Map.of())) {
            site.smallFiles(cluster);
            site.spotNodes(cluster, cluster.hdfs().upload(text, "/text"));
          }
          return site.table.toString();
        });
  }

  /**
   * With one copy of each block, a task that is placed by chance finds it on a third of the hosts.
   */
  private void locality(Path text) throws IOException {
    try (HadoopCluster cluster = HadoopCluster.secured("bench", Map.of("dfs.replication", "1"))) {
      IntStream.range(0, 3).forEach(copy -> cluster.hdfs().upload(text, "/text/" + copy));
      onYarn(cluster).args("fit", "--dry-run", "--input=/text", "--ignore-columns=id").succeed();
      List<MatchResult> reads =
          cluster.workers().stream()
              .flatMap(worker -> BLOCK_READ.matcher(worker.log()).results())
              .filter(read -> Long.parseLong(read.group(3)) > LEAST_READ)
              .toList();
      long local = reads.stream().filter(read -> read.group(1).equals(read.group(2))).count();
      row(
          "Raw text, with one copy of each block",
          Table.format("%d of %d blocks are read on their own host", local, reads.size()));
    }
  }

  private void smallFiles(HadoopCluster cluster) {
    Dataset<Row> rows =
        LocalSpark.session()
            .range(0, 20L * SMALL_FILES, 1, SMALL_FILES)
            .selectExpr(
                "id",
                "round(randn(1) + 6 * (id % 5), 4) as x",
                "round(randn(2), 4) as y",
                "round(randn(3) + 6 * (id % 2), 4) as z");
    Map<String, List<String>> seconds = new LinkedHashMap<>();
    for (String format : List.of("json", "parquet")) {
      Path files = Workspace.newFolder(format).resolve("rows");
      rows.write().format(format).save(files.toString());
      List<Object> fit = List.of("fit", "--k=10", "--input");
      Command here =
          spark
              .clusterScript("bench-local")
              .env("QACLUSTER_JAR", jar)
              .args("--master=local[2]", "--driver-memory=2g");
      Command there =
          onYarn(cluster)
              .args(fit, cluster.hdfs().upload(files, "/" + format), "--output=/of-" + format);
      seconds.computeIfAbsent("on HDFS", none -> new ArrayList<>()).add(time(there));
      seconds
          .computeIfAbsent("in local mode", none -> new ArrayList<>())
          .add(time(here.args(fit, files, "--output=" + files + "-result")));
    }
    seconds.forEach(
        (place, both) ->
            row(
                Table.format("%,d small files %s", SMALL_FILES, place),
                both.get(1) + " as Parquet, " + both.get(0) + " as JSON"));
  }

  private void spotNodes(HadoopCluster cluster, String text) throws IOException {
    try (SpotMarket market = new SpotMarket(cluster)) {
      List<Object> fit =
          List.of(
              market.sparkOptions(), "fit", "--model=lda", "--k=50", "--input", text, "--output");
      String calm = time(onYarn(cluster).args(fit, "/calm"));
      market.replaceOneEvery(Duration.ofSeconds(30));
      String churned = time(onYarn(cluster).args(fit, "/churned"));
      boolean same = energy(cluster, "/calm") == energy(cluster, "/churned");
      row(
          "Raw text, `lda`, on spot nodes",
          Table.format(
              "%s with %d replaced, %s with none; %s energy",
              churned, market.replaced(), calm, same ? "the same" : "ANOTHER"));
    }
  }

  private static double energy(HadoopCluster cluster, String result) throws IOException {
    return new ObjectMapper()
        .readTree(cluster.hdfs().fs("-cat", result + "/summary.json"))
        .required("energy")
        .asDouble();
  }

  private Command onYarn(HadoopCluster cluster) {
    return cluster
        .use(spark.clusterScript("bench-yarn"))
        .env("QACLUSTER_JAR", jar)
        .args("--master=yarn", "--num-executors=3", "--driver-memory=2g");
  }

  private static String time(Command command) {
    return Table.format("%.0f s", Runs.Timed.of(command::succeed).seconds());
  }

  private void row(String job, String measured) {
    table.row(job, measured);
    System.err.print(table);
  }
}
