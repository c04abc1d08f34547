/** Internal: data and labels on Spark, from rows to shards and from labels back to rows. */
@NullMarked
package qacluster.engine.data;

import org.jspecify.annotations.NullMarked;
