package qacluster;

/** Limits on one row, which the readers of files and the library both hold it to. */
public final class RowLimits {
  public static final double MAX_WEIGHT = 1e15;

  /** So much of a point's text describes its cluster. */
  public static final int MAX_TEXT_CHARACTERS = 2000;

  /** The command line's column that is true for the rows that a fit gives no cluster. */
  public static final String EXCLUDED = "qacluster_excluded";

  private RowLimits() {}
}
