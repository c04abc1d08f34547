/** Internal: the choice of replicas and shards that fit a cluster. */
@NullMarked
package qacluster.engine.plan;

import org.jspecify.annotations.NullMarked;
