package qacluster.engine.centres;

import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import qacluster.RandomStreams;
import qacluster.anneal.search.Pilot;
import qacluster.engine.replicas.ScopedBroadcast;
import qacluster.engine.replicas.SparkReplicas;
import qacluster.model.Buckets;
import qacluster.model.CentreModel;
import qacluster.model.Labels;
import qacluster.model.Points;
import qacluster.model.Statistics;
import qacluster.model.centres.Centroids;
import qacluster.model.centres.Places;
import qacluster.model.kernel.DistanceKernels;
import qacluster.model.kernel.Kernels;
import qacluster.model.seeding.Seeding;
import qacluster.table.HighBitsPartitioner;
import qacluster.table.JavaSerde;
import qacluster.table.Jobs;
import qacluster.table.LazyIterators;
import scala.Tuple2;

/**
 * Splits all clusters of a slot at once. A weighted sample of each cluster's rows meets in one
 * task, which fits its parts. The sample is a lightweight coreset (Bachem, Lucic and Krause, 2018),
 * and so favours the rows far from their centre.
 */
record Subdivision(SparkReplicas<Points> replicas, CentreModel model) {
  /** Drawn for each part by weight, and as many by misfit. */
  private static final int ROWS_PER_PART = 20;

  /** Few parts get more rows each, so that all together have this many. */
  private static final int MIN_ROWS = 4_000;

  private static final long VALUES_PER_TASK = 4_000_000;
  private static final int PASSES = 3;

  /** What the tasks are told of each cluster. */
  private record Orders(
      Centroids means,
      double[] scatters,
      int[] parts,
      double rowsPerPart,
      int[] tasks,
      int taskCount)
      implements Serializable {}

  private Orders orders(Statistics statistics, int total) {
    Centroids means = model.means(statistics);
    double[] scatters = model.scatters(statistics);
    int[] parts = allot(means.sizes, scatters, total);
    long all = IntStream.of(parts).sum();
    long bySize = all * 2 * ROWS_PER_PART * means.axes / VALUES_PER_TASK;
    long byCores = 2L * replicas.context.defaultParallelism();
    int taskCount = (int) Math.min(means.occupied().length, Math.max(byCores, bySize));
    int[] tasks = new int[parts.length];
    for (int c = 0, before = 0; c < parts.length; before += parts[c++]) {
      tasks[c] = (int) (before * (long) taskCount / all);
    }
    double rowsPerPart = Math.max(ROWS_PER_PART, (double) MIN_ROWS / total);
    return new Orders(means, scatters, parts, rowsPerPart, tasks, taskCount);
  }

  /**
   * Half of the parts go by weight and half by scatter, so that neither starves a cluster. One with
   * rows has at least one.
   */
  static int[] allot(double[] sizes, double[] scatters, int total) {
    double weight = Arrays.stream(sizes).sum();
    double scatter = Arrays.stream(scatters).sum();
    double divisible =
        IntStream.range(0, sizes.length)
            .filter(c -> scatters[c] > 0)
            .mapToDouble(c -> sizes[c] / weight + scatters[c] / scatter)
            .sum();
    double spare = total - (double) Arrays.stream(sizes).filter(size -> size > 0).count();
    int[] parts = new int[sizes.length];
    double due = 0;
    for (int c = 0; c < parts.length; c++) {
      long given = Math.round(due);
      due += scatters[c] > 0 ? spare * (sizes[c] / weight + scatters[c] / scatter) / divisible : 0;
      parts[c] = sizes[c] > 0 ? 1 + (int) (Math.round(due) - given) : 0;
    }
    return parts;
  }

  /** Up to {@code total} parts, of which none is empty. */
  Centroids parts(int slot, int total, long seed) {
    Orders given = orders(replicas.latestStatistics(slot), total);
    CentreModel shipped = model;
    try (var orders = new ScopedBroadcast<>(replicas.context, given)) {
      JavaRDD<byte[]> met =
          replicas
              .<Tuple2<Long, byte[]>>spread(
                  slot,
                  (shard, points, labels) ->
                      sample(shard, points, labels, shipped, orders.value(), seed))
              .mapToPair(pair -> pair)
              .partitionBy(new HighBitsPartitioner(given.taskCount, 0))
              .values();
      Stream<Centroids> split =
          Jobs.perPartition(
                  met,
                  "Split the clusters",
                  (task, blocks) -> splitAll(blocks, shipped, orders.value(), seed))
              .stream()
              .flatMap(Stream::of);
      met.rdd().cleanShuffleDependencies(false);
      Centroids unsplit =
          given.means.only(
              IntStream.range(0, model.k()).filter(c -> given.parts[c] == 1).toArray());
      Centroids all = Centroids.joined(Stream.concat(split, Stream.of(unsplit)).toList());
      // Too light a cluster may have had no row drawn.
      return all.count() > 0 ? all : given.means.only(given.means.occupied());
    }
  }

  private static Iterator<Tuple2<Long, byte[]>> sample(
      int shard, Points points, Labels labels, CentreModel model, Orders orders, long seed) {
    Buckets members = new Buckets(labels.toArray(), model.k());
    Places places = Places.of(points, model.standardizer());
    Buckets clusters = new Buckets(orders.tasks, orders.taskCount + 1);
    SplittableRandom random = RandomStreams.at(seed, -1, shard);
    return LazyIterators.map(
        IntStream.range(0, orders.taskCount).iterator(),
        task ->
            new Tuple2<>(
                (long) task,
                JavaSerde.encode(
                    IntStream.range(clusters.start(task), clusters.end(task))
                        .map(clusters::member)
                        .filter(c -> orders.parts[c] > 1 && members.start(c) < members.end(c))
                        .mapToObj(c -> draw(c, shard, members, points, places, orders, random))
                        .toArray(Deviations[]::new))));
  }

  private static Deviations draw(
      int c,
      int shard,
      Buckets members,
      Points points,
      Places places,
      Orders orders,
      SplittableRandom random) {
    List<byte[]> drawn = new ArrayList<>();
    DoubleStream.Builder weights = DoubleStream.builder();
    float[] place = new float[orders.means.means[c].length];
    float[] lanes = new float[Kernels.LANES];
    for (int at = members.start(c); at < members.end(c); at++) {
      double weight = points.weight(members.member(at));
      places.place(members.member(at), place);
      double share =
          1 / orders.means.sizes[c]
              + DistanceKernels.BEST.squaredDistance(place, orders.means.means[c], lanes)
                  / orders.scatters[c];
      double chance = Math.min(1, orders.rowsPerPart * orders.parts[c] * weight * share);
      if (random.nextDouble() < chance) {
        drawn.add(Deviations.pack(place, orders.means.means[c], orders.means.axes));
        weights.add(weight / chance);
      }
    }
    return new Deviations(c, shard, drawn.toArray(byte[][]::new), weights.build().toArray());
  }

  private static Centroids[] splitAll(
      Iterator<byte[]> blocks, CentreModel model, Orders orders, long seed) {
    List<Deviations> all = new ArrayList<>();
    blocks.forEachRemaining(block -> all.addAll(List.of(JavaSerde.<Deviations[]>decode(block))));
    return all.stream()
        .filter(rows -> rows.weights().length > 0)
        .sorted(Comparator.comparingInt(Deviations::shard))
        .collect(Collectors.groupingBy(Deviations::cluster, TreeMap::new, Collectors.toList()))
        .entrySet()
        .stream()
        .map(
            cluster ->
                split(
                    Deviations.joined(cluster.getValue(), orders.means.axes),
                    orders.means.means[cluster.getKey()],
                    orders.parts[cluster.getKey()],
                    model,
                    RandomStreams.at(seed, cluster.getKey())))
        .toArray(Centroids[]::new);
  }

  private static Centroids split(
      Points points, float[] mean, int wanted, CentreModel model, SplittableRandom random) {
    int count = Math.min(wanted, points.size());
    CentreModel local = model.sumOfSquares(count);
    Labels labels = Seeding.nearestSeeds(points, local.standardizer(), count, 0, random);
    new Pilot<>(points).settle(local, labels, new double[0], PASSES);
    Centroids parts = Centroids.of(points, labels, count);
    for (float[] part : parts.means) {
      for (int axis = 0; axis < part.length; axis++) {
        part[axis] += mean[axis];
      }
    }
    return parts.only(parts.occupied());
  }

  /**
   * Weighted rows of one cluster from one shard, on their way to the task that splits it. Each is
   * its deviation from the cluster's mean.
   */
  record Deviations(int cluster, int shard, byte[][] rows, double[] weights)
      implements Serializable {
    /**
     * Wider rows keep only the upper half of each float, which halves the shuffle. Narrow ones,
     * such as places on a map, may have parts a thousand times smaller than their cluster.
     */
    private static final int MAX_EXACT_AXES = 64;

    static byte[] pack(float[] place, float[] mean, int axes) {
      boolean exact = axes <= MAX_EXACT_AXES;
      ByteBuffer row = ByteBuffer.allocate(axes * (exact ? Float.BYTES : Short.BYTES));
      for (int axis = 0; axis < axes; axis++) {
        int bits = Float.floatToRawIntBits(place[axis] - mean[axis]);
        if (exact) {
          row.putInt(axis * Float.BYTES, bits);
        } else {
          row.putShort(
              axis * Short.BYTES, (short) ((bits + (1 << (Short.SIZE - 1))) >> Short.SIZE));
        }
      }
      return row.array();
    }

    static Points joined(List<Deviations> pieces, int axes) {
      double[] weights =
          pieces.stream().flatMapToDouble(piece -> Arrays.stream(piece.weights)).toArray();
      float[] values = new float[Math.multiplyExact(weights.length, axes)];
      int first = 0;
      for (Deviations piece : pieces) {
        for (byte[] bytes : piece.rows) {
          ByteBuffer row = ByteBuffer.wrap(bytes);
          for (int axis = 0; axis < axes; axis++) {
            values[first + axis] =
                Float.intBitsToFloat(
                    axes <= MAX_EXACT_AXES
                        ? row.getInt(axis * Float.BYTES)
                        : row.getShort(axis * Short.BYTES) << Short.SIZE);
          }
          first += axes;
        }
      }
      return Points.ofFloats(axes, values, weights);
    }
  }
}
