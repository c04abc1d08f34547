package qacluster.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Workspace;

/** One fit on the test cluster, and what it took of the heaps and the links. */
final class ClusterFit {
  static final String[] COLUMNS = {
    "Job",
    "Shards",
    "Most tasks in a sweep",
    "Whole job",
    "Search: planned, taken",
    "Driver heap: given, planned, live",
    "Executor heap: given, planned",
    "Traffic of a sweep: planned, sent",
    "Found"
  };

  private static final Pattern HEAP_AFTER_FULL_GC = Pattern.compile("Pause Full.*->(\\d+)M");
  private static final Pattern SWEEP = Pattern.compile("Sweep (\\d+) of \\d+: (.*)");
  private static final Pattern ADVICE =
      Pattern.compile("Raise --(driver|executor)-memory to (\\d+)m");
  private static final ObjectMapper JSON = new ObjectMapper();

  /** About the least that Spark starts with. */
  private static final int LEAST_MEGABYTES = 512;

  private final Map<String, Integer> heaps =
      new TreeMap<>(Map.of("driver", LEAST_MEGABYTES, "executor", LEAST_MEGABYTES));
  private final NavigableMap<Long, Long> sentByTime = new ConcurrentSkipListMap<>();
  private final Path result = Workspace.newFolder("result");
  private final List<JsonNode> jobs = new ArrayList<>();
  private final Map<Integer, Integer> tasksByStage = new HashMap<>();
  private Path logs;
  private final double seconds;

  /** Begins with the least heaps, and raises them as the plan's refusals advise. */
  ClusterFit(HadoopCluster cluster, Supplier<Command> submit, List<Object> fit) throws IOException {
    String output = "/results/" + result.getFileName();
    while (true) {
      logs = Workspace.newSharedFolder("gc");
      long start = System.nanoTime();
      Child job =
          watched(submit.get())
              .args(fit, "--output", output + "/fit", "--output-format", "parquet")
              .start();
      while (job.isAlive()) {
        sentByTime.put(System.currentTimeMillis(), cluster.bytesSent());
        LockSupport.parkNanos(10_000_000);
      }
      Matcher advice = ADVICE.matcher(job.log());
      if (!advice.find()) {
        job.awaitSuccess();
        seconds = (System.nanoTime() - start) * 1e-9;
        break;
      }
      heaps.put(advice.group(1), Integer.parseInt(advice.group(2)));
    }
    cluster.hdfs().download(output + "/fit", result);
    try (Stream<Path> files = Files.list(logs)) {
      Path events =
          files
              .filter(file -> file.getFileName().toString().startsWith("app"))
              .findFirst()
              .orElseThrow();
      for (String line : Files.readAllLines(events)) {
        if (line.contains("SparkListenerJobStart")) {
          jobs.add(JSON.readTree(line));
        } else if (line.contains("SparkListenerStageSubmitted")) {
          JsonNode stage = JSON.readTree(line).get("Stage Info");
          tasksByStage.put(stage.get("Stage ID").asInt(), stage.get("Number of Tasks").asInt());
        }
      }
    }
  }

  private Command watched(Command submit) {
    return submit
        .args(
            "--driver-memory",
            heaps.get("driver") + "m",
            "--executor-memory",
            heaps.get("executor") + "m")
        .args("--conf=spark.cleaner.periodicGC.interval=10s")
        .args("--conf=spark.eventLog.enabled=true", "--conf=spark.eventLog.dir=" + logs.toUri())
        .args("--driver-java-options", "-Xlog:gc:file=" + logs.resolve("driver"))
        // Spark would retry on another executor, and so hide a heap that is too small.
        .args("--conf=spark.task.maxFailures=1");
  }

  /** A copy on this machine. */
  Path folder() {
    return result.resolve("fit");
  }

  JsonNode summary() throws IOException {
    return JSON.readTree(folder().resolve("summary.json").toFile());
  }

  Object[] row(String name, String found) throws IOException {
    JsonNode plan = summary().get("plan");
    int live =
        HEAP_AFTER_FULL_GC
            .matcher(Files.readString(logs.resolve("driver")))
            .results()
            .mapToInt(match -> Integer.parseInt(match.group(1)))
            .max()
            .orElse(0);
    return new Object[] {
      name,
      Table.format("%,d", plan.get("shards").asInt()),
      mostTasks(),
      Table.format("%.0f s", seconds),
      Table.format(
          "%.0f, %.0f s",
          plan.get("estimatedSeconds").asDouble(), summary().at("/seconds/anneal").asDouble()),
      Table.format("%d, %.0f, %d MB", heaps.get("driver"), megabytes(plan, "driverBytes"), live),
      Table.format("%d, %.0f MB", heaps.get("executor"), megabytes(plan, "executorBytes")),
      Table.format(
          "%.2f, %.2f MB", megabytes(plan, "trafficBytesPerSweep"), sentInASweep() / 0x1p20),
      found
    };
  }

  private static double megabytes(JsonNode plan, String field) {
    return plan.get(field).asDouble() / 0x1p20;
  }

  private static Matcher sweepOf(JsonNode job) {
    return SWEEP.matcher(job.at("/Properties/spark.job.description").asText());
  }

  private int mostTasks() {
    return jobs.stream()
        .filter(job -> sweepOf(job).matches())
        .mapToInt(
            job ->
                job.get("Stage Infos").findValues("Stage ID").stream()
                    .mapToInt(stage -> tasksByStage.getOrDefault(stage.asInt(), 0))
                    .sum())
        .max()
        .orElse(0);
  }

  /** The median of the phase that sends most, from one sweep's first job to the next one's. */
  private double sentInASweep() {
    Map<String, List<Double>> byPhase = new TreeMap<>();
    JsonNode first = null;
    for (JsonNode job : jobs.stream().filter(each -> sweepOf(each).matches()).toList()) {
      if (first == null || number(job) > number(first)) {
        if (first != null) {
          byPhase
              .computeIfAbsent(part(first, 2), none -> new ArrayList<>())
              .add((double) (sentBefore(job) - sentBefore(first)) / (number(job) - number(first)));
        }
        first = job;
      }
    }
    byPhase.forEach(
        (phase, all) -> System.err.println(phase + ": " + all.stream().map(Math::round).toList()));
    // Rounds of refinement are several jobs for each sweep that they count as.
    byPhase.keySet().removeIf(phase -> phase.endsWith("refine"));
    // The first sweep of a phase may have placed the data.
    return byPhase.values().stream()
        .filter(all -> all.size() > 2)
        .mapToDouble(all -> Table.median(all, bytes -> bytes))
        .max()
        .orElse(0);
  }

  private static String part(JsonNode job, int group) {
    return sweepOf(job).results().findFirst().orElseThrow().group(group);
  }

  private static int number(JsonNode job) {
    return Integer.parseInt(part(job, 1));
  }

  private long sentBefore(JsonNode job) {
    return sentByTime.floorEntry(job.get("Submission Time").asLong()).getValue();
  }
}
