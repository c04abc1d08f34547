/**
 * Internal: scores of a clustering, and the HTML page that explains it.
 *
 * <p>A {@code View} surveys the rows on the executors, the sections turn what it found into markup,
 * and {@link qacluster.report.Report} puts them together. Every list on the page has a fixed limit
 * and all text passes through {@code Markup}, which keeps the page small and inert.
 */
@NullMarked
package qacluster.report;

import org.jspecify.annotations.NullMarked;
