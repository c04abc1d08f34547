package qacluster.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import qacluster.cluster.harness.Child;
import qacluster.cluster.harness.Command;
import qacluster.cluster.harness.Maven;
import qacluster.cluster.harness.S3Server;
import qacluster.cluster.harness.SparkHome;

/** Checkpoints and results through S3A, on a real S3 server. */
@EnabledOnOs(OS.LINUX)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ObjectStoreIT {
  private S3Server s3;
  private SparkHome spark;

  @BeforeAll
  void start() throws IOException {
    s3 = new S3Server();
    spark = Testbed.newSpark3().addToDriver(Maven.jarsOf("s3a", List.of()));
  }

  @AfterAll
  void stop() {
    s3.close();
  }

  @Test
  void aJobKilledWhileAnnealingResumesAndWritesTheMarkerLast() throws IOException {
    Result result = new Result(s3.copyOf("annealing"));
    Gate gate = Gate.midRun();
    Child job =
        fit("s3-killed-annealing", gate.sparkOptions(), Job.FEW_SWEEPS, "annealing").start();
    gate.awaitHeld(job);
    gate.killDriver();
    job.awaitFailure();
    assertThat(result.isComplete()).isFalse();

    Logs.assertResumed(fit("s3-resumed", List.of(), Job.FEW_SWEEPS, "annealing").succeed());

    result.assertSameAsReference(Job.FEW_SWEEPS);
    assertThat(s3.written().stream().filter(key -> key.startsWith("annealing/")).toList())
        .endsWith("annealing/_SUCCESS");
  }

  @Test
  void overlappingAttemptsLeaveOneResultWhichStaysReadableWhileItsSuccessorIsKilled()
      throws IOException {
    Result result = new Result(s3.copyOf("replaced"));
    overlap("s3-overlap", Job.GMM, "replaced");
    result.assertSameAsReference(Job.GMM);

    s3.killWhileCopying(
        "replaced/report.html",
        fit("s3-killed-publishing", List.of(), Job.KMEANS, "replaced").args("--overwrite"));

    assertThat(result.isComplete()).isFalse();
    submit("s3-predict").args(Job.GMM.predict(s3.uri("replaced"), s3.uri("labels"))).succeed();
    assertThat(new Result(s3.copyOf("labels")).summary().required("model").asText())
        .isEqualTo("gmm");

    assertThat(fit("s3-finished", List.of(), Job.KMEANS, "replaced").succeed())
        .contains("Already done");
    result.assertSameAsReference(Job.KMEANS);

    overlap("s3-overlap-replacing", Job.SPECTRAL, "replaced", "--overwrite");
    result.assertSameAsReference(Job.SPECTRAL);
  }

  private void overlap(String name, Job job, String key, String... more) throws IOException {
    List<Gate> gates = List.of(Gate.whileWriting(), Gate.whileWriting());
    List<Child> attempts =
        Stream.of(0, 1)
            .map(
                i ->
                    fit(name + "-" + i, gates.get(i).sparkOptions(), job, key)
                        .args(List.of(more))
                        .start())
            .toList();
    gates.get(0).awaitHeld(attempts.get(0));
    gates.get(1).awaitHeld(attempts.get(1));
    gates.get(0).open();
    gates.get(1).open();
    attempts.forEach(Child::awaitSuccess);
  }

  private Command fit(String name, List<String> sparkOptions, Job job, String key) {
    return submit(name).args(sparkOptions, job.fit(Testbed.inputs(), s3.uri(key)));
  }

  private Command submit(String name) {
    return s3.use(spark.clusterScript(name));
  }
}
