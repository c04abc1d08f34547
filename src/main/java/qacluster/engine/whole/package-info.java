/** Internal: replicas that are one partition each and see all the data. */
@NullMarked
package qacluster.engine.whole;

import org.jspecify.annotations.NullMarked;
