/** Internal: the driver loop on Spark, and where the replicas live. */
@NullMarked
package qacluster.engine;

import org.jspecify.annotations.NullMarked;
