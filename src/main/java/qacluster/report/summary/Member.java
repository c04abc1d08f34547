package qacluster.report.summary;

import java.io.Serializable;
import java.util.SplittableRandom;
import qacluster.report.UserText;

/**
 * What every clustered row has, whether it is a point, a document or a vertex. A class, since Kryo
 * cannot ship records.
 */
public final class Member implements Serializable {
  private static final long serialVersionUID = 1L;

  public final String id;
  public final int cluster;

  /** Empty if there is none. */
  public final String label;

  final double agreement;

  /** How many equal rows it stands for. */
  final double weight;

  /** A fixed pseudo-random number in [0, 1); the members with the highest ones form the sample. */
  final double samplingKey;

  /** The salt tells apart rows that share an id. */
  Member(String fullId, int cluster, String label, double agreement, double weight, int salt) {
    // Paths and URLs differ at their ends.
    int excess = fullId.codePointCount(0, fullId.length()) - UserText.NAME;
    id = excess > 0 ? "…" + fullId.substring(fullId.offsetByCodePoints(0, excess + 1)) : fullId;
    this.cluster = cluster;
    this.label = UserText.clip(label, UserText.NAME);
    this.agreement = agreement;
    this.weight = weight;
    samplingKey = new SplittableRandom(((long) fullId.hashCode() << 32) + salt).nextDouble();
  }
}
