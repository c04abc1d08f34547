package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Host;
import qacluster.cluster.harness.SpotMarket;

/** The default jobs on hosts that fail, lag, come and go. The profile {@code faults} runs these. */
class FaultScenarios {
  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aWorkerIsKilled(String deployMode) throws IOException {
    loseAWorkerWhileEachJobReadsSearchesAndWrites("killed", Host::kill, deployMode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aWorkerIsPaused(String deployMode) throws IOException {
    loseAWorkerWhileEachJobReadsSearchesAndWrites("paused", Host::pause, deployMode);
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aWorkerIsCutOff(String deployMode) throws IOException {
    loseAWorkerWhileEachJobReadsSearchesAndWrites("cut-off", Host::cutOff, deployMode);
  }

  private static void loseAWorkerWhileEachJobReadsSearchesAndWrites(
      String name, Consumer<Host> fault, String deployMode) throws IOException {
    HadoopCluster cluster = Testbed.hadoop();
    DefaultJobs jobs = new DefaultJobs(cluster, name, deployMode);
    Gate gate = new Gate(DefaultJobs.stops()).sparingTheMaster(cluster);
    Child application = jobs.start(jobs.submit().args(gate.sparkOptions()));
    Optional<Host> lost = Optional.empty();
    try {
      for (int stop = 0; stop < DefaultJobs.stops().size(); stop++) {
        // A host comes back only when the job has gone on without it.
        gate.awaitReached(application);
        lost.ifPresent(Host::restore);
        Host host = cluster.host(gate.awaitHeld(application));
        fault.accept(host);
        lost = Optional.of(host);
        gate.open();
      }
      application.awaitSuccess();
    } finally {
      lost.ifPresent(Host::restore);
    }

    assertThat(jobs.assertSameAsLocally(application))
        .contains("Lost executor")
        .doesNotContain("lost with its labels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void dynamicAllocationTakesEvenExecutorsThatHoldShards(String deployMode) throws IOException {
    DefaultJobs jobs = new DefaultJobs(Testbed.hadoop(), "dynamic", deployMode);

    Command submit =
        jobs.submit()
            .args(
                settings(
                    "executor.instances=0",
                    "dynamicAllocation.enabled=true",
                    "dynamicAllocation.maxExecutors=3",
                    "dynamicAllocation.executorIdleTimeout=1s",
                    "dynamicAllocation.cachedExecutorIdleTimeout=1s",
                    "dynamicAllocation.shuffleTracking.timeout=1s"));

    assertThat(jobs.assertSameAsLocally(jobs.start(submit))).doesNotContain("lost with its labels");
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void speculationOvertakesAStragglerWhileEachJobReadsSearchesAndWrites(String deployMode)
      throws IOException {
    DefaultJobs jobs = new DefaultJobs(Testbed.hadoop(), "speculation", deployMode);
    Gate neverOpened = new Gate(DefaultJobs.stops());
    Command submit =
        jobs.submit()
            .args(
                settings(
                    "speculation=true",
                    "speculation.quantile=0.1",
                    "speculation.efficiency.enabled=false"))
            .args(neverOpened.sparkOptions());

    jobs.assertSameAsLocally(jobs.start(submit));

    assertThat(neverOpened.tasksHeld()).isEqualTo(DefaultJobs.stops().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void spotNodesComeAndGo(String deployMode) throws Exception {
    DefaultJobs jobs = new DefaultJobs(Testbed.hadoop(), "spot", deployMode);
    try (SpotMarket market = new SpotMarket(Testbed.hadoop())) {
      market.replaceOneEvery(Duration.ofSeconds(30));

      String log = jobs.assertSameAsLocally(jobs.start(jobs.submit().args(market.sparkOptions())));

      assertThat(log)
          .containsPattern("Lost executor \\d+ on spot-")
          .doesNotContain("lost with its labels");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void everyLinkIsDelayed(String deployMode) throws IOException {
    try (HadoopCluster cluster = Testbed.withInputs(HadoopCluster.secured("delayed", Map.of()))) {
      delayEveryLink(cluster);
      DefaultJobs jobs = new DefaultJobs(cluster, "delay", deployMode);

      jobs.assertSameAsLocally(jobs.start(jobs.submit()));
    }
  }

  @Test
  void listingTheInputMayTakeLongerThanYarnWaitsForSpark() throws IOException {
    try (HadoopCluster cluster = Testbed.withInputs(HadoopCluster.secured("listed", Map.of()))) {
      for (int folder = 0; folder < 400; folder++) {
        cluster.hdfs().fs("-mkdir", "-p", "/tree/" + folder);
      }
      cluster.hdfs().fs("-cp", Testbed.ON_HDFS + "/table", "/tree");
      delayEveryLink(cluster);

      cluster
          .use(Testbed.spark3().clusterScript("slow-listing"))
          .args(
              "--master=yarn",
              "--deploy-mode=cluster",
              settings("yarn.am.waitTime=25s", "yarn.maxAppAttempts=1"))
          .args("fit", "--input=/tree", "--output=/listed")
          .succeed();

      Result.on(cluster, "/listed").assertSameAsReference(Job.TABLE);
    }
  }

  private static void delayEveryLink(HadoopCluster cluster) {
    cluster.head().delay(20);
    cluster.workers().forEach(worker -> worker.delay(20));
  }

  @Test
  void twoWorkersLoseSightOfEachOtherAndThenOneIsKilledWhileExecutorsAreExcluded()
      throws IOException {
    try (HadoopCluster cluster = Testbed.withInputs(HadoopCluster.secured("parted", Map.of()))) {
      DefaultJobs jobs = new DefaultJobs(cluster, "parted", "cluster");
      Gate gate =
          new Gate(List.of(Gate.WRITING, Gate.SEARCHING, Gate.SEARCHING)).sparingTheMaster(cluster);
      Child application =
          jobs.start(
              jobs.submit().args(settings("excludeOnFailure.enabled=true"), gate.sparkOptions()));
      // The second job has shards.
      gate.awaitHeld(application);
      gate.open();
      gate.awaitHeld(application);
      cluster.workers().get(1).partFrom(cluster.workers().get(2));
      gate.open();
      cluster.host(gate.awaitHeld(application)).kill();

      jobs.assertSameAsLocally(application);
    }
  }

  @Test
  void checkpointsOfManyShardsFitInAQuotaOfAFewBlocks() throws IOException {
    HadoopCluster cluster = Testbed.hadoop();
    cluster.hdfs().fs("-mkdir", "/quota");
    // Two copies of two blocks. The writers of the result have one open at a time each.
    cluster.hdfs().administer("dfsadmin", "-setSpaceQuota", "600m", "/quota");
    Gate gate = Gate.whileWriting();
    Child job =
        cluster
            .use(Testbed.spark3().clusterScript("quota"))
            .args("--master=yarn", "--num-executors=3", gate.sparkOptions())
            .args(
                Job.TABLE.fit(Testbed.ON_HDFS, "/quota/result"),
                "--shards=300",
                "--checkpoint-seconds=2")
            .start();

    gate.awaitHeld(job);
    assertThat(Result.on(cluster, "/quota/result").hasCheckpoint()).isTrue();
    cluster.hdfs().administer("dfsadmin", "-clrSpaceQuota", "/quota");
    gate.open();
    job.awaitSuccess();
  }

  private static List<String> settings(String... settings) {
    return Stream.of(settings).map(setting -> "--conf=spark." + setting).toList();
  }
}
