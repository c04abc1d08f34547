/**
 * Internal: what Spark adds up for the scores and the report. Every result has a bounded size, and
 * none holds markup.
 */
@NullMarked
package qacluster.report.summary;

import org.jspecify.annotations.NullMarked;
