/**
 * Internal: the page that explains a result. {@code summary} adds the rows up on Spark, {@code svg}
 * draws and {@code html} writes the page; here is the plain text that they share.
 */
@NullMarked
package qacluster.report;

import org.jspecify.annotations.NullMarked;
