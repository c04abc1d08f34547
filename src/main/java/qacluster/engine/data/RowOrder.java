package qacluster.engine.data;

/** Labels belong to rows by position, which holds only while the input reads the same each time. */
final class RowOrder {
  private RowOrder() {}

  static void require(boolean unchanged) {
    if (!unchanged) {
      throw new IllegalStateException(
          "The input gave other rows, or the same rows in another order, when it was read again."
              + " Persist or checkpoint the Dataset before fitting, and leave its files unchanged.");
    }
  }
}
