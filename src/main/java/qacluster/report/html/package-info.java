/**
 * Internal: the page, written from a summary without Spark. Every list on it has a fixed limit and
 * all text is escaped, which keeps it small and inert.
 */
@NullMarked
package qacluster.report.html;

import org.jspecify.annotations.NullMarked;
