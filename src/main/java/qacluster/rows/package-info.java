/** Internal: rows packed into cached blocks, and passes over them that need no Spark SQL. */
@NullMarked
package qacluster.rows;

import org.jspecify.annotations.NullMarked;
