package qacluster.ml;

import java.util.Locale;

/**
 * What has become of one cluster number since the fit that a warm start began with.
 *
 * @param drift from 0, for the same subject, to 1, for another subject or none
 * @param formerly the earlier cluster whose subject it has now, or −1 if there is none
 */
public record QaClusterDrift(int cluster, Status status, double drift, int formerly) {
  /** Each prints in lower case. */
  public enum Status {
    /** Its drift is below ½. */
    CONTINUING,
    /** It has rows, on another subject than before. */
    REPLACED,
    /** The earlier fit lacked the number, or had no rows under it. */
    NEW,
    /** It had rows and has none. Its number may be beyond today's k. */
    EMPTIED;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
