package qacluster.ml.evaluation;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.ml.linalg.Vectors;
import qacluster.ml.ClusterGeometry;
import qacluster.ml.QaGaussianMixtureModel;
import qacluster.ml.QaModel;
import qacluster.model.Moments;
import qacluster.model.Standardizer;
import qacluster.model.centres.CentreIndex;
import qacluster.model.centres.Centroids;
import qacluster.prepare.stats.ColumnMoments;
import qacluster.report.summary.FeatureHashing;
import qacluster.report.summary.Members;

/**
 * How far a cluster's centre has moved beyond chance, over the distance to the nearest other
 * earlier centre. Both are measured in the earlier model's features, so a new scaling or PCA has no
 * say.
 */
final class CentreDrift extends DriftMeasure {
  /** With more clusters, each is compared only with so many that lie near it. */
  private static final int MAX_PAIRED = 2000;

  private static final int NEARBY = 16;
  private static final double RECALL = 0.99;

  private final double[] scale;
  private final boolean cosine;

  /** Whether a cluster's radius is one more coordinate of its place. */
  private final boolean withRadius;

  private final Vector[] earlier;
  private final double[] earlierRows;
  private final double[] gaps;
  private final List<Place> current;

  /**
   * The earlier clusters near each earlier one, and then near each current one. Empty if there are
   * few.
   */
  private final int[] nearby;

  /**
   * @param spread the squared move that chance could give a mean of one of its rows
   */
  private record Place(Vector centre, double radius, double spread, double rows) {}

  /**
   * @param moments of each current cluster's rows in the {@link EarlierView}
   */
  CentreDrift(QaModel<?> model, List<ColumnMoments> moments) {
    super(
        inUse(ClusterGeometry.of(model).weights()),
        moments.stream().map(part -> part.rows() > 0).toList());
    cosine = EarlierView.usesCosine(model);
    scale = scale(model, moments);
    Vector[] centres = ClusterGeometry.of(model).centres();
    double[] radii = ClusterGeometry.of(model).radii();
    withRadius = radii.length > 0;
    earlier = new Vector[centres.length];
    Arrays.setAll(
        earlier,
        c ->
            coordinates(
                FeatureHashing.of(centres[c], EarlierView.length(moments.size())),
                withRadius ? radii[c] : 0));
    current = moments.stream().map(this::place).toList();
    double[] weights = ClusterGeometry.of(model).weights();
    double oneRow =
        Members.weightOfOneRow(
            StatUtils.sum(weights), Long.parseLong(model.provenance().getOrDefault("rows", "1")));
    earlierRows = Arrays.stream(weights).map(weight -> Math.max(1, weight / oneRow)).toArray();
    nearby = earlier.length > MAX_PAIRED ? nearbyCentres() : new int[0];
    gaps = IntStream.range(0, earlier.length).mapToDouble(this::gap).toArray();
  }

  /** A mixture does not depend on the units of its columns, so neither may its drift. */
  private static double[] scale(QaModel<?> model, List<ColumnMoments> moments) {
    ColumnMoments all = new ColumnMoments();
    moments.forEach(all::add);
    return IntStream.range(0, all.means().length)
        .mapToDouble(column -> model instanceof QaGaussianMixtureModel ? all.deviation(column) : 1)
        .map(unit -> unit > 0 ? 1 / unit : 0)
        .toArray();
  }

  private Place place(ColumnMoments part) {
    double[] variances =
        IntStream.range(0, part.means().length)
            .mapToDouble(column -> Math.pow(part.deviation(column) * scale[column], 2))
            .toArray();
    double variance = Arrays.stream(variances).sum();
    // The mean of a sum of squared normals, and two of its standard deviations.
    double spread = variance + 2 * Math.sqrt(2 * StatUtils.sumSq(variances));
    double rows = Math.max(part.weight(), (double) part.rows());
    return new Place(
        coordinates(part.means(), Math.sqrt(variance)),
        Math.sqrt(variance),
        rows > 1 ? spread * rows / (rows - 1) / Math.pow(length(part.means()), 2) : 0,
        rows);
  }

  private Vector coordinates(double[] centre, double radius) {
    double length = length(centre);
    double[] coordinates = new double[scale.length + 1];
    for (int column = 0; column < centre.length; column++) {
      coordinates[column] = centre[column] * scale[column] / length;
    }
    coordinates[scale.length] = withRadius ? radius : 0;
    return Vectors.dense(coordinates);
  }

  /** Under the cosine distance only a centre's direction counts. */
  private double length(double[] centre) {
    double length = Vectors.norm(Vectors.dense(centre), 2);
    return cosine && length > 0 ? length : 1;
  }

  private int[] nearbyCentres() {
    List<double[]> all =
        Stream.concat(Stream.of(earlier), current.stream().map(Place::centre))
            .map(Vector::toArray)
            .toList();
    double[] weights =
        IntStream.range(0, all.size())
            .mapToDouble(c -> c < earlier.length && earlierInUse.get(c) ? 1 : 0)
            .toArray();
    Centroids places =
        Centroids.ofVectors(all, weights, Standardizer.isotropic(Moments.of(all, weights)));
    return new CentreIndex(places).neighbours(places.means, NEARBY, RECALL);
  }

  private IntStream near(int place) {
    return nearby.length == 0
        ? IntStream.range(0, earlier.length)
        : Arrays.stream(nearby, place * NEARBY, (place + 1) * NEARBY);
  }

  @Override
  IntStream possiblePredecessors(int cluster) {
    return near(earlier.length + cluster);
  }

  /** Infinite if no other cluster lay elsewhere. */
  private double gap(int cluster) {
    return Math.sqrt(
        near(cluster)
            .filter(earlierInUse::get)
            .mapToDouble(other -> Vectors.sqdist(earlier[cluster], earlier[other]))
            .filter(squared -> squared > 0)
            .min()
            .orElse(Double.POSITIVE_INFINITY));
  }

  @Override
  double observed(int before, int now) {
    return Vectors.sqdist(earlier[before], current.get(now).centre());
  }

  @Override
  double between(int before, int now) {
    Place place = current.get(now);
    double chance = place.spread() * (1 / place.rows() + 1 / earlierRows[before]);
    double squared = observed(before, now) - chance;
    double gap = Double.isFinite(gaps[before]) ? gaps[before] : 2 * place.radius();
    return squared > 0 ? Math.sqrt(squared) / gap : 0;
  }
}
