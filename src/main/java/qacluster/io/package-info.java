/** Internal: files to DataFrames, and the result folder. */
@NullMarked
package qacluster.io;

import org.jspecify.annotations.NullMarked;
