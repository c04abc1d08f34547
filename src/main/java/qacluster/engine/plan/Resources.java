package qacluster.engine.plan;

import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What the cluster offers.
 *
 * @param slots tasks that one executor runs at once
 * @param local the driver is the only executor, so they share one heap
 */
public record Resources(
    long driverBytes, long executorBytes, long resultBytes, int cores, int slots, boolean local) {
  public static Resources of(JavaSparkContext context) {
    SparkConf conf = context.getConf();
    long driver = Runtime.getRuntime().maxMemory();
    long resultLimit = conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long results = resultLimit == 0 ? Long.MAX_VALUE : resultLimit;
    int present = context.defaultParallelism();
    if (context.isLocal()) {
      return new Resources(
          driver,
          driver,
          results,
          present,
          Math.min(present, Runtime.getRuntime().availableProcessors()),
          true);
    }
    int executors = Math.max(1, context.sc().statusTracker().getExecutorInfos().length - 1);
    int slots = conf.getInt("spark.executor.cores", Math.max(1, present / executors));
    // Executors that were asked for may not have registered yet.
    int requested =
        Math.max(
            conf.getInt("spark.cores.max", 0), conf.getInt("spark.executor.instances", 0) * slots);
    long executor = conf.getSizeAsMb("spark.executor.memory", "1g") << 20;
    return new Resources(driver, executor, results, Math.max(present, requested), slots, false);
  }
}
