package qacluster.engine.plan;

import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * What the cluster offers.
 *
 * @param cores tasks that the whole cluster may run at once
 * @param slots tasks that one executor runs at once
 * @param local the driver is the only executor, so they share one heap
 */
public record Resources(
    long driverBytes, long executorBytes, long resultBytes, int cores, int slots, boolean local) {
  public static Resources of(JavaSparkContext context) {
    SparkContext spark = context.sc();
    SparkConf conf = context.getConf();
    long driver = Runtime.getRuntime().maxMemory();
    long resultLimit = conf.getSizeAsBytes("spark.driver.maxResultSize", "1g");
    long results = resultLimit == 0 ? Long.MAX_VALUE : resultLimit;
    // Not the default parallelism, which a site may set to anything.
    int present =
        spark.maxNumConcurrentTasks(spark.resourceProfileManager().defaultResourceProfile());
    if (context.isLocal()) {
      return new Resources(
          driver,
          driver,
          results,
          present,
          Math.min(present, Runtime.getRuntime().availableProcessors()),
          true);
    }
    int executors = Math.max(1, spark.statusTracker().getExecutorInfos().length - 1);
    return ofCluster(
        conf, driver, (long) spark.executorMemory() << 20, results, present, executors);
  }

  /** Counts the executors that were asked for or may be granted, beside the present ones. */
  static Resources ofCluster(
      SparkConf conf,
      long driver,
      long executor,
      long results,
      int presentSlots,
      int presentExecutors) {
    int perTask = conf.getInt("spark.task.cpus", 1);
    int given = conf.getInt("spark.executor.cores", 0) / perTask;
    int slots = Math.max(1, given > 0 ? given : presentSlots / presentExecutors);
    long executors = conf.getInt("spark.executor.instances", 0);
    if (conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      for (String bound : List.of("minExecutors", "initialExecutors", "maxExecutors")) {
        int count = conf.getInt("spark.dynamicAllocation." + bound, 0);
        // Without a limit, nothing is known of what the cluster would grant.
        executors = count == Integer.MAX_VALUE ? executors : Math.max(executors, count);
      }
    }
    long limit = conf.getInt("spark.cores.max", 0) / perTask;
    long expected =
        limit > 0 && executors > 0 ? Math.min(limit, executors * slots) : limit + executors * slots;
    int cores =
        (int) Math.min(Integer.MAX_VALUE, Math.max(slots, Math.max(presentSlots, expected)));
    return new Resources(driver, executor, results, cores, slots, false);
  }
}
