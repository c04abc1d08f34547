package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;
import qacluster.cluster.harness.Workspace;

/** The default jobs under each way of logging in. The profile {@code faults} runs these. */
class LoginScenarios {
  private static final Duration TOKEN_LIFE = Duration.ofSeconds(80);

  @ParameterizedTest
  @CsvSource({
    "ticket, client",
    "ticket, cluster",
    "keytab, client",
    "keytab, cluster",
    "proxy, client",
    "proxy, cluster"
  })
  void theOutputIsOnASecondNameservice(String login, String deployMode) throws IOException {
    HadoopCluster cluster = Testbed.hadoop();
    DefaultJobs jobs = new DefaultJobs(cluster, login, deployMode, "hdfs://second");
    Command submit =
        switch (login) {
          case "keytab" -> Logins.withKeytab(jobs.submit());
          case "proxy" -> Logins.asScheduler(cluster, jobs.submit());
          default -> jobs.submit();
        };

    jobs.assertSameAsLocally(jobs.start(submit));

    Logins.assertOwnedByTheAnalyst(cluster, jobs.folder());
  }

  @ParameterizedTest
  @ValueSource(strings = {"client", "cluster"})
  void aMissingTokenIsRefusedBeforeTheSearchAndTheScriptAsksForIt(String deployMode)
      throws IOException {
    HadoopCluster cluster = Testbed.hadoop();
    String output = "hdfs://second/script/" + deployMode;
    List<String> options =
        List.of(
            "--master=yarn",
            "--deploy-mode=" + deployMode,
            "--num-executors=1",
            "--conf=spark.yarn.maxAppAttempts=1");
    List<String> fit = Job.TABLE.fit(Testbed.ON_HDFS, output);

    String refusal =
        cluster
            .use(Testbed.spark3().submit("no-token-" + deployMode))
            .args(options, Workspace.JAR, fit)
            .fail();
    cluster.use(Testbed.spark3().clusterScript("token-" + deployMode)).args(options, fit).succeed();

    assertThat(refusal)
        .contains(output, "--conf spark.kerberos.access.hadoopFileSystems=")
        .doesNotContain("Plan");
    Result.on(cluster, output).assertSameAsReference(Job.TABLE);
  }

  @Test
  void fitsWithAKeytabOutliveTheirTokens() throws Exception {
    try (HadoopCluster cluster = withShortLivedTokens()) {
      for (String deployMode : List.of("client", "cluster")) {
        DefaultJobs jobs = new DefaultJobs(cluster, "outliving", deployMode);
        Gate gate = Gate.midRun();
        Child application = jobs.start(Logins.withKeytab(jobs.submit()).args(gate.sparkOptions()));
        outliveTheTokens(gate, application);
        jobs.assertSameAsLocally(application);
      }
    }
  }

  @Test
  void aFitWithATicketEndsWithItsTokensAndResumes() throws Exception {
    try (HadoopCluster cluster = withShortLivedTokens()) {
      Gate gate = Gate.midRun();
      Child expiring = withTicket(cluster, "expiring", gate.sparkOptions()).start();
      outliveTheTokens(gate, expiring);
      assertThat(expiring.awaitFailure()).contains("outlived its Hadoop tokens", "--keytab");

      Child again = withTicket(cluster, "after-expiring", List.of()).start();
      again.awaitSuccess();
      Logs.assertResumed(cluster.containerLogs(Logs.application(again)));
      Result.on(cluster, "/expiring").assertSameAsReference(Job.FEW_SWEEPS);
    }
  }

  private static HadoopCluster withShortLivedTokens() throws IOException {
    String life = String.valueOf(TOKEN_LIFE.toMillis());
    return Testbed.withInputs(
        HadoopCluster.secured(
            "short-lived",
            Map.of(
                "dfs.namenode.delegation.token.max-lifetime",
                life,
                "dfs.namenode.delegation.token.renew-interval",
                life)));
  }

  private static Command withTicket(HadoopCluster cluster, String name, List<String> options) {
    return cluster
        .use(Testbed.spark3().clusterScript(name))
        .args("--master=yarn", "--deploy-mode=cluster", "--conf=spark.yarn.maxAppAttempts=1")
        .args(options, Job.FEW_SWEEPS.fit(Testbed.ON_HDFS, "/expiring"));
  }

  private static void outliveTheTokens(Gate gate, Child application) throws Exception {
    gate.awaitHeld(application);
    Thread.sleep(TOKEN_LIFE.toMillis());
    gate.open();
  }
}
