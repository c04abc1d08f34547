/** Public: choosing the number of clusters. */
@NullMarked
package qacluster.ml.tuning;

import org.jspecify.annotations.NullMarked;
