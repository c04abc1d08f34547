package qacluster.job;

import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.commons.lang3.StringUtils;

/** Declares every option. Those of the search come from the estimators' own parameters. */
final class OptionList {
  /** Below each scope, a line has an option's name, its type, its value's label and its help. */
  private static final String TABLE =
      """
      [BOTH]
      input TEXT PATH                     | File, folder or glob on any Hadoop file system.
      output TEXT DIR                     | The result folder, on any Hadoop file system.
      output-format TEXT csv|parquet      | The format of the result's tables. Default: csv.
      memberships TEXT all|none|N         | The probabilities or topic shares to write: all (default), none, or each row's N largest.
      distances FLAG                      | kmeans: add each row's distance from its centre.
      partition-by-cluster FLAG           | Write the assignments in a folder for each cluster.
      overwrite FLAG                      | Replace another result, once the new one is whole.
      config TEXT FILE                    | Lines of 'option = value'. The command line wins.

      [FIT]
      model TEXT NAME                     | auto (default) suits the data. For points gmm, kmeans or spectral; for text kmeans, lda (topics) or dmm; for a graph spectral.
      k KS K                              | The number of clusters, or auto (default) to find it. Give several to keep the best. Up to 2,000, or 100,000 for kmeans on points.
      save-state FLAG                     | lda: also write the topic of every token.
      warm-start TEXT DIR                 | Start from an earlier result, and keep its cluster numbers.
      dry-run FLAG                        | Read the input, print the plan with its time and memory, and stop.

      [PREDICT]
      model-dir TEXT DIR                  | The result folder of a fit.

      [READING]
      format TEXT NAME                    | csv, xlsx, arff, json, jsonl, text, items, libsvm, uci, ldac, mtx, npy, vec, parquet, orc, avro, delta, iceberg, hudi, or table for a name in Spark's catalog. Default: guessed.
      reader-option PAIRS KEY=VALUE       | An option for Spark's data source, such as versionAsOf=3. May be repeated.
      sheet TEXT NAME                     | The one sheet of a workbook to read. Default: all that have rows.
      encoding TEXT NAME                  | Such as GBK or windows-1251. Default: UTF-8, UTF-16 or Windows-1252.
      vocabulary TEXT FILE                | The words of numbered counts, one a line. Default: vocab.X beside docword.X.
      document-per TEXT line|file         | For plain text. Default: line for one file, file for several.
      zero-based FLAG                     | LIBSVM indices start at 0.
      id-column TEXT NAME                 | The column that names each row in the result. Default: id, or else row numbers from 0.
      label-column TEXT NAME              | Known classes, which only score the result. Default: the column label.
      text-column TEXT NAME               | Text or lists of tokens, to cluster or to describe points. Default: the column text; to cluster, else the longest text.
      weight-column TEXT NAME             | kmeans, gmm: how many points each row stands for. spectral: the edges' weights.
      feature-columns TEXTS NAME          | Number columns or one vector column. Default: all number columns.
      ignore-columns TEXTS NAME           | Columns to leave out.
      keep-columns TEXTS NAME             | Columns to copy into the assignments. A feature that is copied stays a feature.
      edges FLAG                          | The columns are source, target and perhaps weight, whatever their names.
      missing TEXT ACTION                 | keep (default) the row and judge it by its other cells, drop it, impute the column's mean, or refuse.
      missing-values TEXTS VALUE          | More markers of a missing value, such as -200; none reads -999 and the like as numbers.
      separator TEXT CHAR                 | A character, or tab, space, comma or semicolon. Default: guessed.
      decimal TEXT point|comma            | The decimal mark. Default: guessed.
      quote TEXT STYLE                    | doubled or backslash for quotes within double quotes, single, or none. Default: doubled or single.
      header YES_OR_NO yes|no             | Whether the first row names the columns. Default: guessed.
      skip-lines INTEGER N                | Lines above the table. Default: guessed.
      footer-rows INTEGER N               | Rows to leave out at the end of each table.

      [PREPARING]
      group-by TEXT NAME                  | Compare the clusters' sizes by this column of sources or dates.
      categories TEXTS all|none|NAME      | Columns to cluster as categories. Default: all, unless there is a vector.
      log-columns TEXTS NAME|auto|none    | Cluster the logarithms of these columns; auto picks all that are skewed. Default: those of a table with a long tail.
      standardize FLAG                    | Give every column mean 0 and variance 1, or with =false do not. Default: if the columns differ in their units.
      pca INTEGER N                       | Cluster the first N principal components, or with 0 the columns. Default: 0, but --model auto projects wide pixels.
      stop-words TEXT LANGUAGE|FILE       | Words to leave out: auto (default), none, languages, or a file.
      min-df NUMBER N                     | Keep words in at least N documents, or below 1 in that fraction. Default: 1 to 5, by the size of the corpus.
      max-df NUMBER SHARE                 | Keep words in at most this fraction of documents, or above 1 in that many. Default: 0.5, if only a few words go.
      max-words INTEGER N                 | Keep the N most widespread words. Default: 50,000.
      item-separator TEXT CHAR|none       | Each text is a list of whole items with this between them. Default: guessed.
      keep-markup FLAG                    | Read links, HTML tags and entities in text as words.
      keep-boilerplate FLAG               | Keep passages that many documents repeat, such as footers.
      phrases FLAG                        | Join words that belong together, such as "prime minister".
      """;

  static final Map<String, Option> ALL = declared();

  private OptionList() {}

  private static Map<String, Option> declared() {
    Map<String, Option> all = new LinkedHashMap<>();
    for (String section : StringUtils.splitByWholeSeparator(TABLE.strip(), "\n\n")) {
      Option.Scope scope = Option.Scope.valueOf(StringUtils.substringBetween(section, "[", "]"));
      for (String line : section.lines().skip(1).toList()) {
        String[] words = StringUtils.split(StringUtils.substringBefore(line, " | "));
        all.put(
            words[0],
            new Option(
                words[0],
                scope,
                Option.Type.valueOf(words[1]),
                words.length > 2 ? words[2] : "",
                StringUtils.substringAfter(line, " | ")));
      }
    }
    ParameterOptions.derive().forEach(option -> all.put(option.name(), option));
    return all;
  }
}
