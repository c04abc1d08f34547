/** Internal: rows packed into cached blocks, and passes over them that need no Spark SQL. */
@NullMarked
package qacluster.table;

import org.jspecify.annotations.NullMarked;
