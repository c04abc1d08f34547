/** The rounds of k-means on shortlists that change all centres at once. */
@NullMarked
package qacluster.engine.centres;

import org.jspecify.annotations.NullMarked;
