/** Internal: a fit on Spark, from its plan to its outcome. */
@NullMarked
package qacluster.engine;

import org.jspecify.annotations.NullMarked;
