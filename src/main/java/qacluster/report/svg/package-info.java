/** Internal: charts and pictures of clusters as SVG, without Spark. */
@NullMarked
package qacluster.report.svg;

import org.jspecify.annotations.NullMarked;
