package qacluster.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import qacluster.LocalSpark;

class ResourcesTest {
  /** One executor with two slots is present. */
  @ParameterizedTest
  @CsvSource({
    "yarn, default.parallelism=2000, 2, 2",
    "yarn, executor.instances=5, 10, 2",
    "k8s://cluster, executor.instances=5 cores.max=4, 10, 2",
    "yarn, cores.max=12, 2, 2",
    "spark://master, cores.max=12, 12, 2",
    "spark://master, executor.instances=5, 2, 2",
    "spark://master, executor.instances=5 cores.max=12, 12, 2",
    "yarn, executor.cores=4 task.cpus=2 executor.instances=3, 6, 2",
    "yarn, dynamicAllocation.minExecutors=50, 2, 2",
    "yarn, dynamicAllocation.enabled=true, 2, 2",
    "yarn, dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=10000, 2, 2",
    "yarn, dynamicAllocation.enabled=true dynamicAllocation.minExecutors=3, 6, 2",
    "yarn, dynamicAllocation.enabled=true dynamicAllocation.initialExecutors=4, 8, 2",
    "spark://master, dynamicAllocation.enabled=true cores.max=20, 2, 2",
    "spark://master, dynamicAllocation.enabled=true executor.instances=50 cores.max=20, 20, 2"
  })
  void aClusterCountsWhatItsManagerWasAskedFor(
      String master, String settings, int cores, int slots) {
    SparkConf conf = new SparkConf(false).setMaster(master);
    for (String setting : settings.split(" ")) {
      conf.set("spark." + setting.split("=")[0], setting.split("=")[1]);
    }
    assertThat(Resources.ofCluster(conf, 1, 1, 1, 2, 1))
        .isEqualTo(new Resources(1, 1, 1, cores, slots, false));
  }

  @Test
  void theDefaultParallelismIsNoCore() {
    Resources resources =
        LocalSpark.with(
            "local[2]",
            Map.of("spark.default.parallelism", "2000"),
            spark -> Resources.of(JavaSparkContext.fromSparkContext(spark.sparkContext())));
    assertThat(resources.cores()).isEqualTo(2);
  }
}
