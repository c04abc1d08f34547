package qacluster.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import qacluster.UserError;

/**
 * Lines of {@code option = value}. Not Java properties, which would read the backslash of a path as
 * an escape and let a repeated key pass.
 */
final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern ENTRY = Pattern.compile("(?:--)?([\\w-]+)\\s*=\\s*(.*)");

  /**
   * One option.
   *
   * @param place the file and line, for messages
   */
  record Entry(String key, String value, String place) {}

  /** Declares the option to a command; {@link Arguments} acts on it. */
  static final class Flag {
    @Option(
        names = Arguments.CONFIG,
        paramLabel = "FILE",
        description = "Lines of 'option = value'. The command line wins.")
    @Nullable String location;
  }

  private ConfigFile() {}

  static List<Entry> read(String location, SparkRuntime cluster) {
    List<Entry> entries = new ArrayList<>();
    List<String> lines = text(location, cluster).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      String place = location + ", line " + (i + 1);
      Matcher match = ENTRY.matcher(line);
      if (!match.matches()) {
        throw new UserError(place + ": expected 'option = value', such as 'k = 10'.");
      }
      Entry entry = new Entry(match.group(1), match.group(2), place);
      if (entries.stream().anyMatch(earlier -> earlier.key.equals(entry.key))) {
        throw new UserError(place + ": '" + entry.key + "' is set twice. Keep one line.");
      }
      entries.add(entry);
    }
    return entries;
  }

  private static String text(String location, SparkRuntime cluster) {
    try (InputStream in = cluster.openSideFile(location)) {
      byte[] bytes = in.readNBytes(MAX_BYTES);
      if (bytes.length == MAX_BYTES) {
        throw new UserError(location + " is too large for a config file. Data goes after --input.");
      }
      String text = StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return StringUtils.removeStart(text, "\uFEFF");
    } catch (UserError refusal) {
      throw refusal;
    } catch (CharacterCodingException e) {
      throw new UserError("The config file " + location + " is not UTF-8. Save it as that.", e);
    } catch (FileNotFoundException e) {
      throw new UserError("There is no config file " + location + ". Check --config.", e);
    } catch (IOException | IllegalArgumentException e) {
      throw new UserError("Cannot read the config file " + location + ": " + e.getMessage(), e);
    }
  }
}
