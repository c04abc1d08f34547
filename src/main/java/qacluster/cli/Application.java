package qacluster.cli;

import java.util.Objects;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSError;
import picocli.CommandLine;
import picocli.CommandLine.ParseResult;
import qacluster.UserError;
import qacluster.terminal.Terminal;

/** The command line, which {@code Main} starts. */
@CommandLine.Command(
    name = "qacluster",
    description = "Groups similar rows, documents or vertices on Apache Spark.",
    subcommands = {FitCommand.class, PredictCommand.class, DescribeCommand.class},
    mixinStandardHelpOptions = true,
    versionProvider = Application.Version.class,
    scope = CommandLine.ScopeType.INHERIT,
    commandListHeading = "%nCommands, each with its own --help:%n",
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100)
final class Application {
  /** A command whose options have been parsed. */
  interface Command {
    void run(SparkRuntime cluster, Terminal terminal) throws Exception;
  }

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"qacluster " + version()};
    }
  }

  Application() {}

  static void start(String[] arguments) {
    SparkRuntime cluster = new SparkRuntime();
    Terminal terminal = Terminal.ofProcess();
    Failure failure;
    Timeout timeout = new Timeout();
    try (cluster;
        timeout) {
      timeout.start(cluster);
      run(arguments, cluster, terminal);
      cluster.startIfHostingDriver();
      return;
    } catch (Throwable thrown) {
      failure = new Failure(timeout.explain(thrown), terminal.secrets());
    }
    // Only now that Spark has stopped are these lines sure to be the last.
    failure.print(terminal);
    if (cluster.hostsDriver()) {
      throw failure;
    }
    System.exit(failure.exitCode());
  }

  static void run(String[] arguments, SparkRuntime cluster, Terminal terminal) throws Exception {
    Stream.of(arguments).forEach(terminal.secrets()::learn);
    ParseResult parsed = Arguments.parse(arguments, cluster);
    // These have the config file's values too.
    parsed.originalArgs().forEach(terminal.secrets()::learn);
    CommandLine last = parsed.asCommandLineList().get(parsed.hasSubcommand() ? 1 : 0);
    if (last.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      terminal.say(HelpPage.of(last));
    } else if (last.isVersionHelpRequested() || parsed.isVersionHelpRequested()) {
      terminal.say(new Version().getVersion()[0]);
    } else if (last.getCommand() instanceof Command command) {
      try {
        command.run(cluster, terminal);
      } catch (Exception | FSError failure) {
        FullDisk.refuse(failure, parsed.subcommand().matchedOptionValue("--output", ""));
        throw failure;
      }
    } else {
      throw new UserError("Give a command: fit, predict or describe. --help explains them.");
    }
  }

  /** The jar's version; classes outside a jar have none. */
  static String version() {
    return Objects.requireNonNullElse(
        Application.class.getPackage().getImplementationVersion(), "development");
  }
}
