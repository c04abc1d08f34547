package qacluster.cluster.harness;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;

/** A real Airflow 2 or 3 with a new database, which runs one DAG on the tests' Spark and Hadoop. */
public final class Airflow implements AutoCloseable {
  /** Stands for the id of the run that the schedule has started. */
  public static final String SCHEDULED = "scheduled";

  /** Stands for the whole run among its tasks. */
  public static final String RUN = "run";

  private static final String DAG_ID = "qacluster_daily";
  private static final int PORT = 8080;
  private static final Duration POLL = Duration.ofSeconds(1);

  private final int version;
  private final String name;
  private final SparkHome spark;
  private final HadoopCluster hadoop;
  private final Path programs;
  private final Path home;

  private final String secret = UUID.randomUUID() + "-" + UUID.randomUUID();
  private final List<Child> servers = new ArrayList<>();

  /** Installs that version if need be. All its logs go to {@code target/cluster-logs/<name>*}. */
  public Airflow(int version, String name, SparkHome spark, HadoopCluster hadoop)
      throws IOException {
    this.version = version;
    this.name = name;
    this.spark = spark;
    this.hadoop = hadoop;
    new Command("install-airflow-" + version, Maven.project("airflow").resolve("install"))
        .args(version)
        .succeed();
    programs = Workspace.ROOT.resolve("target/airflow-" + version + "/bin");
    home = Workspace.newFolder("airflow");
    Files.copy(Maven.project("airflow").resolve("airflow.cfg"), home.resolve("airflow.cfg"));
    FileUtils.deleteDirectory(logs().toFile());
  }

  /** Starts the servers with this text as the DAG's file. The DAG is paused at first. */
  public void start(String dag) throws IOException {
    Files.writeString(Files.createDirectory(home.resolve("dags")).resolve(DAG_ID + ".py"), dag);
    airflow("db", "migrate").succeed();
    airflow("dags", "reserialize").succeed();
    if (version >= 3) {
      servers.add(airflow("api-server").start());
      servers.add(airflow("dag-processor").start());
      servers.get(0).awaitOutput("Uvicorn running on");
    }
    // The server of logs would listen on every interface.
    servers.add(airflow("scheduler").args("--skip-serve-logs").start());
  }

  /** The DAG's folder on HDFS. */
  public String root() {
    return "/" + name;
  }

  /** Offers Airflow 3's pages on this machine's loopback, at the address that it returns. */
  public String offerPages() throws IOException {
    return "http://127.0.0.1:" + Relay.to(hadoop.head(), PORT);
  }

  /** The password that Airflow 3 has made up for its user {@code admin}. */
  public String password() throws IOException {
    Path passwords = home.resolve("simple_auth_manager_passwords.json.generated");
    return new ObjectMapper().readTree(passwords.toFile()).required("admin").asText();
  }

  /** The schedule then starts the run that was due at the last midnight. */
  public void unpause() {
    airflow("dags", "unpause").args(DAG_ID).succeed();
  }

  public void trigger(String run, Map<String, String> parameters) throws IOException {
    String conf = new ObjectMapper().writeValueAsString(parameters);
    airflow("dags", "trigger").args(DAG_ID, "--run-id", run, "--conf", conf).succeed();
  }

  /** Clears a task and all that follow it, in every run. */
  public void clearFrom(String task) {
    // No anchors: Airflow 3 takes the expression as a part of the name.
    airflow("tasks", "clear").args(DAG_ID, "--task-regex", task, "--downstream", "--yes").succeed();
  }

  /** Waits until a task is in a state or the run has ended, and returns the state of each task. */
  public Map<String, String> await(String run, String task, String state) {
    return scheduler()
        .await(
            task + " of " + run + " in the state " + state,
            () -> {
              LockSupport.parkNanos(POLL.toNanos());
              return Optional.of(states(run))
                  .filter(
                      now ->
                          state.equals(now.get(task))
                              || now.getOrDefault(RUN, "").matches("success|failed"));
            });
  }

  /** Waits until the run has succeeded or failed, and returns the state of each task. */
  public Map<String, String> awaitEnd(String run) {
    return await(run, RUN, "success");
  }

  /** The log of a task's attempt, which count from 1. */
  public String log(String run, String task, int attempt) throws IOException {
    try (Stream<Path> runs = Files.list(logs().resolve("dag_id=" + DAG_ID))) {
      Path folder =
          runs.filter(path -> path.getFileName().toString().startsWith("run_id=" + run))
              .findFirst()
              .orElseThrow();
      return Files.readString(folder.resolve("task_id=" + task + "/attempt=" + attempt + ".log"));
    }
  }

  public Child scheduler() {
    return servers.get(servers.size() - 1);
  }

  @Override
  public void close() {
    servers.forEach(Child::close);
  }

  private Map<String, String> states(String run) {
    String states =
        new Command(name + "-states", programs.resolve("python"))
            .args("-S", "src/it/python/airflow_states.py", home.resolve("airflow.db"), run)
            .succeed();
    try {
      return new ObjectMapper().readValue(states, new TypeReference<>() {});
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private Command airflow(String... subcommand) {
    Command command =
        new Command(name + "-" + String.join("-", subcommand), programs.resolve("airflow"))
            .args(List.of(subcommand))
            .in(home)
            .onPath(programs)
            .env("PYTHONDONTWRITEBYTECODE", "") // Or every command would compile Airflow anew.
            .env("PYTHONUNBUFFERED", 1)
            // These would take the place of the connection's certificate.
            .without("REQUESTS_CA_BUNDLE")
            .without("CURL_CA_BUNDLE")
            .env("SCARF_ANALYTICS", false)
            .env("AIRFLOW_HOME", home)
            .env("AIRFLOW__LOGGING__BASE_LOG_FOLDER", logs())
            .env("AIRFLOW__API__PORT", PORT)
            .env(
                "AIRFLOW__CORE__EXECUTION_API_SERVER_URL",
                "http://127.0.0.1:" + PORT + "/execution/")
            .env("AIRFLOW__API__SECRET_KEY", secret)
            .env("AIRFLOW__API_AUTH__JWT_SECRET", secret)
            .env(
                "AIRFLOW_CONN_SPARK_DEFAULT",
                """
                {"conn_type": "spark", "host": "yarn", "extra": {"deploy-mode": "cluster"}}""")
            .env(
                "AIRFLOW_CONN_WEBHDFS_DEFAULT",
                """
                {"conn_type": "webhdfs", "host": "%s", "port": 9871,
                 "extra": {"use_ssl": true, "verify": "/srv/etc/tls.pem"}}"""
                    .formatted(hadoop.head().name()))
            .env("QACLUSTER_ROOT", root())
            .env("QACLUSTER_JAR", Workspace.JAR);
    return hadoop.use(spark.use(command));
  }

  private Path logs() {
    return Workspace.ROOT.resolve("target/cluster-logs").resolve(name);
  }
}
