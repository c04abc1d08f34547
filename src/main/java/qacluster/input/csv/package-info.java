/**
 * Internal: the rows of delimited files and of sheets, and their layout as the first rows show it.
 */
@NullMarked
package qacluster.input.csv;

import org.jspecify.annotations.NullMarked;
