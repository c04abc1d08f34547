/** Internal: sweeps, the coupling between replicas, schedules and cross-replica moves. No Spark. */
@NullMarked
package qacluster.anneal;

import org.jspecify.annotations.NullMarked;
