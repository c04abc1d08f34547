package qacluster.rows;

/** Labels belong to rows by position, which holds only while the input reads the same each time. */
public final class RowOrder {
  private RowOrder() {}

  public static void require(boolean unchanged) {
    if (!unchanged) {
      throw new IllegalStateException(
          "The input gave other rows, or the same rows in another order, when it was read again."
              + " Persist or checkpoint the Dataset before fitting, and leave its files unchanged.");
    }
  }
}
