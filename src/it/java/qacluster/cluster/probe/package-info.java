/** Internal: the tests' classes that run inside drivers and executors. */
@NullMarked
package qacluster.cluster.probe;

import org.jspecify.annotations.NullMarked;
