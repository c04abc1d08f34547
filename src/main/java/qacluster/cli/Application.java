package qacluster.cli;

import java.util.List;
import picocli.CommandLine.ParseResult;
import qacluster.job.Failure;
import qacluster.job.QaJob;
import qacluster.job.QaResult;
import qacluster.job.SparkRuntime;

/** The command line, which {@code Main} starts. */
final class Application {
  private Application() {}

  static void start(String[] arguments) {
    SparkRuntime cluster = new SparkRuntime();
    Terminal terminal = Terminal.ofProcess();
    // In cluster deploy mode, only an exception marks a job as failed.
    boolean hostsDriver = "cluster".equals(System.getProperty("spark.submit.deployMode"));
    Failure failure;
    Timeout timeout = new Timeout();
    try (cluster;
        timeout) {
      timeout.start(cluster);
      if (hostsDriver) {
        // YARN fails a driver that has not started Spark within 100 s, or has ended without it.
        cluster.spark();
      }
      run(arguments, cluster, terminal);
      return;
    } catch (Throwable thrown) {
      failure = Failure.of(timeout.explain(thrown), List.of(arguments));
    }
    // Only now that Spark has stopped are these lines sure to be the last.
    terminal.error(failure);
    if (hostsDriver || cluster.isHosted()) {
      throw failure;
    }
    System.exit(failure.exitCode());
  }

  static void run(String[] arguments, SparkRuntime cluster, Terminal terminal) {
    ParseResult parsed = Arguments.parse(arguments);
    ParseResult command = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    String name = command.commandSpec().name();
    if (command.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
      terminal.say(HelpPage.of(command.commandSpec().commandLine()));
    } else if (command.isVersionHelpRequested() || parsed.isVersionHelpRequested()) {
      terminal.say("qacluster " + QaJob.version());
    } else if (!parsed.hasSubcommand()) {
      throw Failure.refusal("Give a command: fit, predict or describe. --help explains them.");
    } else if (name.equals(Arguments.DESCRIBE)) {
      terminal.say(described(command, cluster));
    } else {
      new QaJob(cluster)
          .options(Arguments.values(command))
          .setListener(terminal)
          .run(name, null, false)
          .ifPresent(result -> print(result, terminal));
    }
  }

  private static String described(ParseResult command, SparkRuntime cluster) {
    if (!command.hasMatchedPositional(0)) {
      throw Failure.refusal("Give a result folder: describe DIR.");
    }
    QaResult result = QaResult.open(command.matchedPositionalValue(0, ""), cluster);
    return command.hasMatchedOption("--family")
        ? result.describe(command.matchedOptionValue("--family", 0))
        : result.describe();
  }

  private static void print(QaResult result, Terminal terminal) {
    terminal.say("\n" + result.overview(terminal.isInteractive()) + "\n");
    result.summary().warnings().forEach(terminal::warning);
    terminal.say("Result: " + result.location());
    if (result.summary().command().equals(QaJob.FIT)) {
      terminal.say("Report: " + result.location() + "/report.html");
    }
  }
}
