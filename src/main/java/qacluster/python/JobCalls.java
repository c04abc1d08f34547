package qacluster.python;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.collections4.map.LRUMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import qacluster.job.Failure;
import qacluster.job.QaJob;
import qacluster.job.QaResult;
import qacluster.job.SparkRuntime;

/**
 * The job and its results for Python. Each call answers with a JSON object, which has an {@code
 * error} if it failed, so that no trace of Py4J reaches the user.
 */
public final class JobCalls {
  private static final ObjectMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();
  private static final int KEPT_MODELS = 16;

  /** The results whose models are loaded, by a key that Python has chosen. */
  private final Map<String, QaResult> loaded = new LRUMap<>(KEPT_MODELS);

  private final SparkRuntime cluster;
  private @Nullable Dataset<Row> rows;

  public JobCalls(SparkSession spark) {
    this(new SparkRuntime(spark));
  }

  private JobCalls(SparkRuntime cluster) {
    this.cluster = cluster;
  }

  /**
   * Answers each line of the standard input until it ends. Python starts this process to open a
   * result and to score single rows without a Spark session.
   */
  public static void main(String[] unused) throws IOException {
    PrintStream answers = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err);
    JobCalls calls = new JobCalls(new SparkRuntime());
    new BufferedReader(new InputStreamReader(System.in, UTF_8))
        .lines()
        .forEach(request -> answers.println(calls.answer(request, null, null)));
  }

  /** The request names a {@code call}, and has its arguments. */
  public String answer(String request, @Nullable Dataset<?> data, @Nullable FitEvents events) {
    Object answer;
    List<String> uris = new ArrayList<>();
    try {
      JsonNode asked = JSON.readTree(request);
      uris.add(asked.path("path").asText());
      answer = call(asked, data, events);
    } catch (Throwable thrown) {
      Failure failure = Failure.of(thrown, uris);
      answer =
          Map.of(
              "error", String.valueOf(failure.getMessage()),
              "refused", failure.isRefusal(),
              "trace", failure.trace());
    }
    return JSON.valueToTree(answer).toString();
  }

  /** The Dataset that the last call has made. */
  public @Nullable Dataset<Row> rows() {
    return rows;
  }

  private Object call(JsonNode asked, @Nullable Dataset<?> data, @Nullable FitEvents events)
      throws IOException {
    String call = asked.path("call").asText();
    String path = asked.path("path").asText();
    Map<String, Object> values = JSON.convertValue(asked.get("values"), new TypeReference<>() {});
    switch (call) {
      case "row" -> {
        String key = asked.path("key").asText();
        if (!path.isEmpty()) {
          QaResult result = QaResult.open(path, cluster);
          result.model();
          loaded.put(key, result);
        }
        return loaded.containsKey(key) ? loaded.get(key).predict(values) : Map.of();
      }
      case "open" -> {
        QaResult result = QaResult.open(path, cluster);
        result.copyWithoutTables(new File(asked.path("copy").asText()));
        return Map.of(
            "uri", result.uri(),
            "location", result.location(),
            "overview", result.toString(),
            "description", result.describe());
      }
      case "finished" -> {
        return Map.of(
            call, JSON.readTree(QaResult.open(path, cluster).summary().json()).path(call));
      }
      case "share" -> {
        return Map.of("uri", cluster.shared(new File(path)));
      }
      case "table" -> rows = QaResult.open(path, cluster).table(asked.path("name").asText());
      case "transform" ->
          rows = QaResult.open(path, cluster).transform(Objects.requireNonNull(data));
      default -> {
        return new QaJob(cluster)
            .options(values)
            .setListener(Objects.requireNonNull(events))
            .run(call, data, true)
            .map(result -> Map.of("uri", result.uri()))
            .orElse(Map.of());
      }
    }
    return Map.of();
  }
}
