/**
 * Internal: a table's cells to ids, labels and content. One pass profiles the columns, {@code
 * ColumnRoles} decides what each is for, and a {@code RowMaker} turns cells into rows or names the
 * first one that is wrong.
 */
@NullMarked
package qacluster.input.schema;

import org.jspecify.annotations.NullMarked;
