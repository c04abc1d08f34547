package qacluster.table;

import java.io.Serializable;

/**
 * Consecutive rows, column by column, each as one array of bytes. A class, since Kryo cannot ship
 * records.
 */
final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  /** In place of a piece, for the last block of a partition. Its one column is no part of a row. */
  static final int TRAILER = -1;

  /** Which of its partition's pieces it belongs to. */
  final int piece;

  final int size;
  final byte[][] columns;

  /** Its place in the piece while it is packed, and afterwards in the table. */
  final long firstRow;

  /** What {@link Packer#ROW_NUMBER} counts from. */
  final long firstNumber;

  /** Of its piece's key and its bytes. */
  final int checksum;

  Block(int piece, int size, byte[][] columns, long firstRow, long firstNumber, int checksum) {
    this.checksum = checksum;
    this.piece = piece;
    this.size = size;
    this.columns = columns;
    this.firstRow = firstRow;
    this.firstNumber = firstNumber;
  }

  long endRow() {
    return firstRow + size;
  }
}
