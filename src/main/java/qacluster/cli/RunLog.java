package qacluster.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.SparkSession;
import qacluster.Secrets;
import qacluster.input.Input;
import qacluster.input.InputFile;
import qacluster.input.Remarks;
import qacluster.terminal.Terminal;

/** What happened during a command: its notices, which the user sees at once, and its timings. */
final class RunLog {
  private final Terminal terminal;
  private final long started = System.nanoTime();
  private final List<String> notices = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Double> seconds = new LinkedHashMap<>();

  RunLog(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Tells the user, once however many fits say the same. */
  void notice(String given) {
    String text = hidden(given);
    if (!notices.contains(text)) {
      notices.add(text);
      terminal.notice(text);
    }
  }

  /** The same for a sign that the result may be useless. It is repeated at the end. */
  void warn(String given) {
    String text = hidden(given);
    if (!warnings.contains(text)) {
      warnings.add(text);
      terminal.warning(text);
    }
  }

  /** A message as a file may hold it. */
  String hidden(String text) {
    return terminal.secrets().hide(text);
  }

  void tell(Remarks remarks) {
    remarks.notices().forEach(this::notice);
    remarks.warnings().forEach(this::warn);
  }

  List<String> warnings() {
    return warnings;
  }

  List<String> notices() {
    return notices;
  }

  double elapsed() {
    return (System.nanoTime() - started) / 1e9;
  }

  void spent(String step, double time) {
    seconds.merge(step, time, Double::sum);
  }

  private static Map<String, Object> withoutSecrets(Map<String, Object> options) {
    Map<String, Object> safe = new LinkedHashMap<>(options);
    safe.replaceAll((name, value) -> value instanceof String text ? Secrets.outOfUri(text) : value);
    return safe;
  }

  /** The fields that end the summary of any command. */
  Map<String, Object> fields(
      InputOptions options, Map<String, Object> modelOptions, Input input, SparkSession spark) {
    spent("total", elapsed());
    Map<String, Object> source = new LinkedHashMap<>();
    source.put("path", Secrets.outOfUri(options.path()));
    source.put("files", input.files().size());
    source.put("bytes", input.files().stream().mapToLong(InputFile::length).sum());
    Map<String, Object> given = options.settings();
    given.putAll(modelOptions);
    // Their values may be passwords.
    given.computeIfPresent("reader-option", (option, pairs) -> ((Map<?, ?>) pairs).keySet());
    source.put("options", withoutSecrets(given));
    source.put("inherited", withoutSecrets(options.inheritance().options()));
    source.put("columns", ReadingRecord.fields(input.roles()));
    Map<String, Object> versions = new LinkedHashMap<>();
    versions.put("qacluster", Application.version());
    versions.put("spark", spark.version());
    versions.put("scala", scala.util.Properties.versionNumberString());
    versions.put("hadoop", org.apache.hadoop.util.VersionInfo.getVersion());
    versions.put("java", Runtime.version().toString());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("seconds", seconds);
    fields.put("notices", Stream.concat(notices.stream(), warnings.stream()).toList());
    fields.put("warnings", warnings);
    fields.put("input", source);
    fields.put("versions", versions);
    return fields;
  }
}
