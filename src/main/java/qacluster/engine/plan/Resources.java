package qacluster.engine.plan;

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
  /** Several, so that the tasks of a lost executor spread over the others. */
  private static final int MAX_TASKS_PER_CORE = 4;

  /** A power of 2, by which a sweep has a few tasks for each core. */
  public int shardsPerTask(int shards) {
    int size = 1;
    while (shards > (long) size * MAX_TASKS_PER_CORE * cores) {
      size *= 2;
    }
    return size;
  }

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

  /** Counts the executors that were asked for, beside the present ones. */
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
    long expected = requestedSlots(conf, slots, perTask);
    int cores =
        (int) Math.min(Integer.MAX_VALUE, Math.max(slots, Math.max(presentSlots, expected)));
    return new Resources(driver, executor, results, cores, slots, false);
  }

  /**
   * Each cluster manager reads only its own setting, though a site's defaults may hold both. A
   * ceiling asks for nothing: sites set {@code maxExecutors} far above what they have.
   */
  private static long requestedSlots(SparkConf conf, int slots, int perTask) {
    String master = conf.get("spark.master", "");
    boolean standalone = master.startsWith("spark://") || master.startsWith("local-cluster");
    long standaloneLimit = standalone ? conf.getInt("spark.cores.max", 0) / perTask : 0;
    long instances = conf.getInt("spark.executor.instances", 0);
    if (!conf.getBoolean("spark.dynamicAllocation.enabled", false)) {
      return standalone ? standaloneLimit : instances * slots;
    }
    // Under any manager, dynamic allocation starts with the largest of these three.
    long initial =
        Math.max(
            instances,
            Math.max(
                conf.getInt("spark.dynamicAllocation.minExecutors", 0),
                conf.getInt("spark.dynamicAllocation.initialExecutors", 0)));
    return standaloneLimit > 0 ? Math.min(standaloneLimit, initial * slots) : initial * slots;
  }
}
