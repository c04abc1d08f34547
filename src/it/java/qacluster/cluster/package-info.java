/** Internal: tests of the packaged jar and the scripts on real clusters. */
@NullMarked
package qacluster.cluster;

import org.jspecify.annotations.NullMarked;
