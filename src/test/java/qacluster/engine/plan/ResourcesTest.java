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
    "default.parallelism=2000, 2, 2",
    "executor.instances=5, 10, 2",
    "cores.max=12, 12, 2",
    "executor.cores=4 task.cpus=2 executor.instances=3, 6, 2",
    "dynamicAllocation.maxExecutors=50, 2, 2",
    "dynamicAllocation.enabled=true, 2, 2",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=2147483647, 2, 2",
    "dynamicAllocation.enabled=true dynamicAllocation.minExecutors=3, 6, 2",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50, 100, 2",
    "dynamicAllocation.enabled=true dynamicAllocation.maxExecutors=50 cores.max=20, 20, 2"
  })
  void aClusterCountsWhatItMayGrowTo(String settings, int cores, int slots) {
    SparkConf conf = new SparkConf(false);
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
