package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Workspace;

/** What a scheduler does to a job: SIGKILL, a retry, and a retry while the first still runs. */
class DriverDeathIT {
  private static final int KILLED = 128 + 9;
  private static final String LOCAL = "file://";

  @Test
  void killedMidRun() throws IOException {
    String output = "/driver/mid-run";
    killAndRerun("killed-mid-run", Gate.midRun(), Job.FEW_SWEEPS, output);
  }

  @Test
  void killedWhileWriting() throws IOException {
    String output = LOCAL + Workspace.newFolder("killed") + "/result";
    killAndRerun("killed-writing", Gate.whileWriting(), Job.KMEANS, output);
  }

  @Test
  void twoOverlappingAttemptsLeaveOneResult() throws IOException {
    String output = "/driver/overlap";
    Gate firstGate = Gate.whileWriting();
    Gate secondGate = Gate.whileWriting();
    Child first = start("overlap-1", firstGate.sparkOptions(), Job.GMM, output);
    Child second = start("overlap-2", secondGate.sparkOptions(), Job.GMM, output);

    firstGate.awaitHeld(first);
    secondGate.awaitHeld(second);
    assertThat(result(output).isComplete()).isFalse();
    firstGate.open();
    secondGate.open();

    first.awaitSuccess();
    second.awaitSuccess();
    result(output).assertSameAsReference(Job.GMM);
  }

  private static void killAndRerun(String name, Gate gate, Job fit, String output)
      throws IOException {

    Child job = start(name, gate.sparkOptions(), fit, output);
    gate.awaitHeld(job);
    gate.killDriver();
    assertThat(job.awaitExit()).isEqualTo(KILLED);
    assertThat(result(output).isComplete()).isFalse();
    assertThat(result(output).hasCheckpoint()).isTrue();

    Logs.assertResumed(start(name + "-rerun", List.of(), fit, output).awaitSuccess());
    result(output).assertSameAsReference(fit);
  }

  private static Child start(String name, List<String> sparkOptions, Job fit, String output) {
    return Testbed.hadoop()
        .use(Testbed.spark3().clusterScript(name))
        .args("--master", "local[2]", sparkOptions, fit.fit(Testbed.ON_HDFS, output))
        .start();
  }

  private static Result result(String output) throws IOException {
    return output.startsWith(LOCAL) ? new Result(output) : Result.on(Testbed.hadoop(), output);
  }
}
