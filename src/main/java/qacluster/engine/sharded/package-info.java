/** Internal: replicas that span shards of the data. */
@NullMarked
package qacluster.engine.sharded;

import org.jspecify.annotations.NullMarked;
