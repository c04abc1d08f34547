/** Internal: the dialect of a delimited table, guessed from its first rows, and its fields. */
@NullMarked
package qacluster.input.csv;

import org.jspecify.annotations.NullMarked;
