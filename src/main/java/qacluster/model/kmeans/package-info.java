/** Internal: the k-means loss. */
@NullMarked
package qacluster.model.kmeans;

import org.jspecify.annotations.NullMarked;
