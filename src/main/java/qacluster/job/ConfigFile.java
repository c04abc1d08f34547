package qacluster.job;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.lang3.StringUtils;
import qacluster.Secrets;
import qacluster.UserError;

/**
 * Lines of {@code option = value}. Not Java properties, which would read the backslash of a path as
 * an escape and let a repeated key pass.
 */
final class ConfigFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final Pattern ENTRY = Pattern.compile("(?:--)?([\\w-]+)\\s*=\\s*(.*)");

  private ConfigFile() {}

  /** Fills in what the options leave open. */
  static void addTo(Options options, String location, SparkRuntime cluster, Secrets secrets) {
    Set<String> seen = new HashSet<>();
    List<String> lines = text(location, cluster).lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i);
      if (line.isEmpty() || line.startsWith("#")) {
        continue;
      }
      try {
        Matcher match = ENTRY.matcher(line);
        if (!match.matches()) {
          throw new UserError("expected 'option = value', such as 'k = 10'.");
        }
        String name = OptionNames.dashed(match.group(1));
        if (name.equals("config")) {
          throw new UserError("'config' is not an option that a config can hold. Leave it out.");
        }
        if (!seen.add(name)) {
          throw new UserError("'" + name + "' is set twice. Keep one line.");
        }
        secrets.learn(match.group(2));
        options.add(name, match.group(2));
      } catch (UserError fault) {
        throw new UserError(location + ", line " + (i + 1) + ": " + fault.getMessage(), fault);
      }
    }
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
