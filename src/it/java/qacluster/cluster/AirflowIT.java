package qacluster.cluster;

import static java.time.ZoneOffset.UTC;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static qacluster.cluster.DailySite.HOBBIES;
import static qacluster.cluster.DailySite.NEWS;
import static qacluster.cluster.harness.Airflow.RUN;
import static qacluster.cluster.harness.Airflow.SCHEDULED;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import qacluster.cluster.harness.Airflow;
import qacluster.cluster.harness.Command;

/**
 * The shipped DAG under Airflow's scheduler, on the secured cluster in cluster mode. Each test
 * starts with the run that the schedule makes for yesterday. Without the profile {@code airflow}
 * only the first test runs, on Airflow 3.
 */
@ParameterizedClass(name = "Airflow {0}")
@MethodSource("versions")
class AirflowIT {
  private static final String VERSIONS = "qacluster.airflow";
  private static final Duration LONGEST_TEST = Duration.ofMinutes(10);

  @Parameter int version;

  private DailySite site;
  private Airflow airflow;
  private LocalDate today;
  private LocalDate yesterday;

  static Stream<Integer> versions() {
    return Stream.of(System.getProperty(VERSIONS, "3").split(",")).map(Integer::valueOf);
  }

  static boolean allAreWanted() {
    return System.getProperty(VERSIONS) != null;
  }

  @BeforeEach
  void install(TestInfo test) throws IOException, InterruptedException {
    site = new DailySite(version, test.getTestMethod().orElseThrow().getName());
    airflow = site.airflow;
    // At midnight the schedule would start a second run.
    Duration restOfDay = Duration.between(LocalTime.now(UTC), LocalTime.MAX);
    if (restOfDay.compareTo(LONGEST_TEST) < 0) {
      Thread.sleep(restOfDay.plusSeconds(1).toMillis());
    }
    today = LocalDate.now(UTC);
    yesterday = today.minusDays(1);
  }

  @AfterEach
  void stop() {
    if (site != null) {
      site.close();
    }
  }

  @Test
  void theSecondDayStartsFromTheFirst() throws IOException {
    site.deliver(yesterday, NEWS);
    site.deliver(today, NEWS);
    start();
    assertSucceeds(SCHEDULED);
    assertSucceeds(trigger(today));

    assertThat(site.published()).containsExactly(yesterday, today);
    assertThat(site.result(yesterday).summary().hasNonNull("warmStart")).isFalse();
    JsonNode summary = site.result(today).summary();
    assertThat(summary.required("warmStart").asText()).endsWith("/results/" + yesterday);
    assertThat(summary.required("kernel").asText()).isEqualTo("vector");
    // Row i has the same subject on both days, so it must keep its cluster's number.
    assertThat(site.result(today).labels())
        .hasSize(Samples.DOCUMENTS)
        .isEqualTo(site.result(yesterday).labels());
    assertThat(airflow.log(today.toString(), "check", 1)).contains("have drifted by 0.");
  }

  @Test
  @EnabledIf("allAreWanted")
  void theFitWaitsForLateInput() throws IOException {
    site.writeDocuments(yesterday, "early.jsonl", NEWS);
    start();
    assertThat(airflow.await(SCHEDULED, "wait_for_input", "up_for_reschedule"))
        .containsEntry("wait_for_input", "up_for_reschedule")
        .doesNotContainKey("fit");

    site.deliver(yesterday, HOBBIES);

    assertSucceeds(SCHEDULED);
    assertThat(site.result(yesterday).labels()).hasSize(2 * Samples.DOCUMENTS);
    assertThat(site.published()).containsExactly(yesterday);
  }

  @Test
  @EnabledIf("allAreWanted")
  void theRetryOfAKilledDriverResumes() throws IOException {
    Gate gate = holdTheFit();
    start();
    gate.awaitHeld(airflow.scheduler());
    assertThat(site.result(yesterday).hasCheckpoint()).isTrue();
    gate.killDriver();
    gate.open();

    assertSucceeds(SCHEDULED);
    assertThat(airflow.log(SCHEDULED, "fit", 1)).contains("final status: FAILED");
    Logs.assertResumed(containerLogs(SCHEDULED, 2));
    site.result(yesterday).assertSameAsReference(Job.GMM);
    assertThat(site.published()).containsExactly(yesterday);
  }

  @Test
  @EnabledIf("allAreWanted")
  void aJobThatRunsTooLongEndsItself() throws IOException {
    holdTheFit();
    site.set("TIMEOUT", "timedelta(seconds=30)");
    site.set("RETRIES", 0);
    start();

    assertFailsIn("fit", SCHEDULED);
    assertThat(airflow.log(SCHEDULED, "fit", 1))
        .contains("has run for its spark.qacluster.timeout of 30s");
    assertThat(site.published()).isEmpty();
  }

  @Test
  @EnabledIf("allAreWanted")
  void aJobThatWaitsTooLongIsKilled() throws IOException {
    site.deliver(yesterday, NEWS);
    site.spark.setDefaults("spark.yarn.queue full");
    site.set("TIMEOUT", "timedelta(seconds=10)");
    site.set("QUEUE_TIME", "timedelta(seconds=30)");
    site.set("RETRIES", 0);
    start();

    assertFailsIn("fit", SCHEDULED);
    Command yarn = new Command("yarn-status", "yarn");
    yarn.args("application", "-status", application(SCHEDULED, 1));
    assertThat(site.hadoop.use(yarn).succeed()).contains("Final-State : KILLED");
    assertThat(site.published()).isEmpty();
  }

  @Test
  @EnabledIf("allAreWanted")
  void aDayThatFailsTheCheckIsNeitherPublishedNorBuiltOn() throws IOException {
    LocalDate tomorrow = today.plusDays(1);
    site.deliver(yesterday, NEWS);
    site.deliver(today, HOBBIES);
    site.deliver(tomorrow, NEWS);
    start();
    assertSucceeds(SCHEDULED);

    assertFailsIn("check", trigger(today));
    assertThat(airflow.log(today.toString(), "check", 1)).contains("have drifted by 1.00");
    assertThat(site.result(today).isComplete()).isTrue();
    assertThat(site.published()).containsExactly(yesterday);

    assertSucceeds(trigger(tomorrow));
    assertThat(site.result(tomorrow).summary().required("warmStart").asText())
        .endsWith("/results/" + yesterday);
    assertThat(site.published()).containsExactly(yesterday, tomorrow);
  }

  @Test
  @EnabledIf("allAreWanted")
  void aClearedDayIsFittedAgainOnlyIfItsInputHasChanged() throws IOException {
    site.deliver(yesterday, NEWS);
    start();
    assertSucceeds(SCHEDULED);
    JsonNode first = site.result(yesterday).summary();

    airflow.clearFrom("choose_day");
    assertSucceeds(SCHEDULED);
    assertThat(containerLogs(SCHEDULED, 2)).contains("Already done");
    assertThat(site.result(yesterday).summary()).isEqualTo(first);
    assertThat(site.published()).containsExactly(yesterday);

    site.writeDocuments(yesterday, "forgotten.jsonl", HOBBIES);
    Gate gate = Gate.whileWriting();
    site.spark.setDefaults(gate.sparkDefaults());
    airflow.clearFrom("fit");
    gate.awaitHeld(airflow.scheduler());
    assertThat(site.published()).as("published before the new result is checked").isEmpty();
    gate.open();
    assertSucceeds(SCHEDULED);
    assertThat(site.result(yesterday).labels()).hasSize(2 * Samples.DOCUMENTS);
    assertThat(site.published()).containsExactly(yesterday);

    airflow.trigger("no-day", Map.of());
    assertSucceeds("no-day");
    assertThat(containerLogs("no-day", 1)).contains("Already done", "/results/" + yesterday);
  }

  @Test
  @EnabledIf("allAreWanted")
  void aPublishedDayThatFailsASecondCheckIsWithdrawn() throws IOException {
    site.deliver(yesterday, NEWS);
    start();
    assertSucceeds(SCHEDULED);
    ObjectNode spoiled = (ObjectNode) site.result(yesterday).summary();
    spoiled.putArray("clusterSizes").add(Samples.DOCUMENTS).add(0);
    site.write("results/" + yesterday + "/summary.json", spoiled.toString());

    airflow.clearFrom("check");

    assertFailsIn("check", SCHEDULED);
    assertThat(airflow.log(SCHEDULED, "check", 2)).contains("fell into one cluster");
    assertThat(site.published()).isEmpty();
  }

  private void start() throws IOException {
    site.start();
    airflow.unpause();
  }

  /** Starts a run by hand, and returns its id. */
  private String trigger(LocalDate day) throws IOException {
    airflow.trigger(day.toString(), Map.of("day", day.toString()));
    return day.toString();
  }

  /** Makes yesterday's job one that has a reference, and that will stop halfway. */
  private Gate holdTheFit() throws IOException {
    String points = Files.readString(Testbed.inputs().resolve("points.csv"));
    site.write("input/" + yesterday + "/points.csv", points);
    site.complete(yesterday);
    site.set("MODEL_OPTIONS", Job.GMM.modelOptions().stream().collect(joining("', '", "['", "']")));
    Gate gate = Gate.midRun();
    site.spark.setDefaults(gate.sparkDefaults());
    return gate;
  }

  private void assertSucceeds(String run) {
    assertThat(airflow.awaitEnd(run))
        .containsEntry(RUN, "success")
        .containsEntry("publish", "success");
  }

  private void assertFailsIn(String task, String run) {
    assertThat(airflow.awaitEnd(run))
        .containsEntry(RUN, "failed")
        .containsEntry(task, "failed")
        .containsEntry("publish", "upstream_failed");
  }

  /** The id of the YARN application that an attempt of the fit has submitted. */
  private String application(String run, int attempt) throws IOException {
    String log = airflow.log(run, "fit", attempt);
    Pattern id = Pattern.compile("application_\\d+_\\d+");
    return id.matcher(log).results().findFirst().orElseThrow(() -> new AssertionError(log)).group();
  }

  private String containerLogs(String run, int attempt) throws IOException {
    return site.hadoop.containerLogs(application(run, attempt));
  }
}
