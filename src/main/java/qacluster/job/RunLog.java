package qacluster.job;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import qacluster.Secrets;
import qacluster.input.Remarks;

/** What happened during a job: its messages, which the listener hears at once, and its timings. */
final class RunLog implements QaJobListener {
  private final QaJobListener listener;
  private final Secrets secrets;
  private final long started = System.nanoTime();
  final List<String> notices = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();
  final Map<String, Double> seconds = new LinkedHashMap<>();

  RunLog(QaJobListener listener, Secrets secrets) {
    this.listener = listener;
    this.secrets = secrets;
  }

  /** A message as the user may see it: in the options' terms, and without secrets. */
  String shown(String text) {
    return secrets.hide(OptionNames.translate(text));
  }

  @Override
  public void notice(String text) {
    tellOnce(text, notices, listener::notice);
  }

  @Override
  public void warning(String text) {
    tellOnce(text, warnings, listener::warning);
  }

  /** The fits of several k may say the same. */
  private void tellOnce(String given, List<String> told, Consumer<String> tell) {
    String text = shown(given);
    if (!told.contains(text)) {
      told.add(text);
      tell.accept(text);
    }
  }

  @Override
  public void status(String text) {
    listener.status(shown(text));
  }

  @Override
  public void progress(int sweeps, int plannedSweeps, String state) {
    listener.progress(sweeps, plannedSweeps, state);
  }

  void tell(Remarks remarks) {
    remarks.notices().forEach(this::notice);
    remarks.warnings().forEach(this::warning);
  }

  double elapsed() {
    return (System.nanoTime() - started) / 1e9;
  }

  void spent(String step, double time) {
    seconds.merge(step, time, Double::sum);
  }
}
