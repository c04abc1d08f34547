/** Internal: how far the subject of each cluster has moved since an earlier fit. */
@NullMarked
package qacluster.report.drift;

import org.jspecify.annotations.NullMarked;
