package qacluster.job;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import qacluster.ml.QaClusterDrift;
import qacluster.ml.internal.ModelType;

/** What a result's summary.json says. A list or map is empty where the job has no such figures. */
public final class QaResultSummary {
  static final ObjectMapper JSON =
      new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

  final JsonNode fields;

  QaResultSummary(JsonNode fields) {
    this.fields = fields;
  }

  private <T> T get(String name, TypeReference<T> type, T otherwise) {
    return fields.hasNonNull(name) ? JSON.convertValue(fields.get(name), type) : otherwise;
  }

  /** "fit" or "predict". */
  public String command() {
    return fields.path("command").asText();
  }

  /** As the option model names it. */
  public String model() {
    return fields.path("model").asText();
  }

  /** How many cluster numbers there are. */
  public int k() {
    return fields.path("k").asInt();
  }

  public long rows() {
    return fields.path("rows").asLong();
  }

  /** The rows with the cluster −1. */
  public long unassigned() {
    return fields.path("unassigned").asLong();
  }

  public long[] clusterSizes() {
    return get("clusterSizes", new TypeReference<>() {}, new long[0]);
  }

  /** The energy of the assignments; NaN for predict. */
  public double energy() {
    return fields.path("energy").asDouble(Double.NaN);
  }

  /** The scores against the labels, such as nmi and ari. */
  public Map<String, Double> metrics() {
    return get("metrics", new TypeReference<>() {}, Map.of());
  }

  /** A line for each cluster. */
  public List<String> descriptions() {
    return get("descriptions", new TypeReference<>() {}, List.of());
  }

  /** Each topic's most probable words. */
  public List<List<String>> topWords() {
    return get("topWords", new TypeReference<>() {}, List.of());
  }

  /** The words that set each cluster apart. */
  public List<List<String>> distinctiveWords() {
    return get("distinctiveWords", new TypeReference<>() {}, List.of());
  }

  /** The openings of each cluster's typical texts. */
  public List<List<String>> typicalTexts() {
    return get("typicalTexts", new TypeReference<>() {}, List.of());
  }

  /** After a warm start, what has become of each cluster. */
  public List<QaClusterDrift> drift() {
    return get("clusterDrift", new TypeReference<List<SummaryParts.Drift>>() {}, List.of()).stream()
        .map(
            one ->
                new QaClusterDrift(
                    one.cluster(),
                    QaClusterDrift.Status.valueOf(one.status().toUpperCase(Locale.ROOT)),
                    one.drift(),
                    Objects.requireNonNullElse(one.formerly(), -1)))
        .toList();
  }

  /** Every parameter of the model, as it took effect. */
  public Map<String, Object> settings() {
    return get("settings", new TypeReference<>() {}, Map.of());
  }

  /** The time of read, anneal and total. */
  public Map<String, Double> seconds() {
    return get("seconds", new TypeReference<>() {}, Map.of());
  }

  /** All notes and warnings. */
  public List<String> notices() {
    return get("notices", new TypeReference<>() {}, List.of());
  }

  public List<String> warnings() {
    return get("warnings", new TypeReference<>() {}, List.of());
  }

  /** The whole file. */
  public String json() {
    return fields.toPrettyString();
  }

  ModelType modelType() {
    return ModelType.valueOf(model().toUpperCase(Locale.ROOT));
  }

  List<SummaryParts.Family> families() {
    return get("families", new TypeReference<>() {}, List.of());
  }

  /** The k that was given or found. A warm start may have left more numbers than that. */
  int searchedK() {
    return fields.path("searchedK").asInt(k());
  }

  SortedSet<Integer> retired() {
    return get("retiredClusters", new TypeReference<>() {}, new TreeSet<>());
  }
}
