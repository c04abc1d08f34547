/**
 * Internal: users' files to one validated DataFrame. {@link qacluster.io.input.InputReader} is the
 * way in.
 *
 * <p>Every format but UCI is a {@code Table} of named cells. One pass profiles its columns, {@code
 * ColumnRoles} decides what each is for, and a {@code RowMaker} turns cells into rows or names the
 * first one that is wrong.
 */
@NullMarked
package qacluster.io.input;

import org.jspecify.annotations.NullMarked;
