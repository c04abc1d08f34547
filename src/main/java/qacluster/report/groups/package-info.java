/** Internal: how the clusters' shares differ between the groups of a column. */
@NullMarked
package qacluster.report.groups;

import org.jspecify.annotations.NullMarked;
