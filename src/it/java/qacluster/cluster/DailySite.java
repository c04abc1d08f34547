package qacluster.cluster;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.stream.IntStream;
import qacluster.cluster.harness.Airflow;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.SparkHome;
import qacluster.cluster.harness.Workspace;

/** A site that uses the shipped DAG: its copy of the file, its Spark, and its folders on HDFS. */
final class DailySite implements AutoCloseable {
  static final List<String> NEWS =
      List.of(
          "match goal league coach striker stadium",
          "bank shares profit market interest inflation",
          "storm rain forecast wind flood frost",
          "election vote minister parliament party ballot");
  static final List<String> HOBBIES =
      List.of(
          "oven flour butter dough recipe yeast",
          "guitar chord melody concert drums choir",
          "seeds compost tulip hedge spade lawn",
          "chess bishop gambit pawn rook checkmate");

  final HadoopCluster hadoop = Testbed.hadoop();
  final SparkHome spark = Testbed.newSpark3();
  final Airflow airflow;

  private String dag =
      Files.readString(Workspace.ROOT.resolve("submit-scripts/airflow/qacluster_daily.py"));

  DailySite(int version, String name) throws IOException {
    airflow = new Airflow(version, "airflow-" + version + "-" + name, spark, hadoop);
    spark.setDefaults("spark.executor.instances 1");
    set("RETRY_DELAY", "timedelta(seconds=2)");
    set("POKE_INTERVAL", "timedelta(seconds=5)");
  }

  /** Edits one of the constants at the top of the DAG, as a user would. */
  void set(String constant, Object value) {
    String line = "(?m)^" + constant + " = .*";
    assertThat(dag).containsPattern(line);
    dag = dag.replaceFirst(line, Matcher.quoteReplacement(constant + " = " + value));
  }

  void start() throws IOException {
    airflow.start(dag);
  }

  /** Writes a whole day's input, or replaces it. */
  void deliver(LocalDate day, List<String> subjects) throws IOException {
    writeDocuments(day, "part-0.jsonl", subjects);
    complete(day);
  }

  /** Document i is on subject i, in rotation. */
  void writeDocuments(LocalDate day, String file, List<String> subjects) throws IOException {
    Random random = new Random(day.toEpochDay());
    write(
        "input/" + day + "/" + file,
        IntStream.range(0, Samples.DOCUMENTS)
            .mapToObj(document -> subjects.get(document % subjects.size()).split(" "))
            .map(words -> random.ints(10, 0, words.length).mapToObj(word -> words[word]))
            .map(text -> text.collect(joining(" ", "{\"text\": \"", "\"}\n")))
            .collect(joining()));
  }

  void write(String entry, String content) throws IOException {
    hadoop.hdfs().write(path(entry), content);
  }

  void complete(LocalDate day) throws IOException {
    write("input/" + day + "/_SUCCESS", "");
  }

  Result result(LocalDate day) throws IOException {
    return Result.on(hadoop, path("results/" + day));
  }

  List<LocalDate> published() {
    String markers = path("published/*");
    return hadoop.hdfs().exists(markers)
        ? hadoop.hdfs().fs("-stat", "%n", markers).lines().map(LocalDate::parse).toList()
        : List.of();
  }

  @Override
  public void close() {
    airflow.close();
  }

  private String path(String entry) {
    return airflow.root() + "/" + entry;
  }
}
