package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.HadoopCluster;

/** The ways in which sites let a job into a secured cluster, beside the user's own ticket. */
final class Logins {
  private Logins() {}

  /** Adds to a submit command. It then has no ticket. */
  static Command withKeytab(Command submit) {
    return submit
        .env("KRB5CCNAME", "FILE:/srv/no-ticket")
        .args("--principal", "analyst", "--keytab", HadoopCluster.keytab("analyst"));
  }

  /** Adds to a submit command. It then has the scheduler's ticket, and acts for the analyst. */
  static Command asScheduler(HadoopCluster cluster, Command submit) {
    String ticket = "FILE:/srv/ticket-of-scheduler";
    cluster
        .use(new Command("kinit", "kinit"))
        .args("-c", ticket, "-kt", HadoopCluster.keytab("scheduler"), "scheduler")
        .succeed();
    return submit.env("KRB5CCNAME", ticket).args("--proxy-user", "analyst");
  }

  static void assertOwnedByTheAnalyst(HadoopCluster cluster, String folder) {
    assertThat(cluster.hdfs().fs("-ls", "-R", folder).lines().map(line -> line.split(" +")[2]))
        .containsOnly("analyst");
  }
}
