package qacluster.cluster;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;

/** Serves the tests' Airflow 3 to a user, with three days of input. try.sh starts it. */
public final class AirflowTrial {
  private AirflowTrial() {}

  public static void main(String[] arguments) throws IOException, InterruptedException {
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    try (DailySite site = new DailySite(3, "trial")) {
      site.deliver(today.minusDays(1), DailySite.NEWS);
      site.deliver(today, DailySite.NEWS);
      site.deliver(today.plusDays(1), DailySite.HOBBIES);
      site.start();
      System.out.printf(
          """
          Airflow:  %s, user admin, password %s
          Input:    %s (yesterday), %s (the same subjects), %s (other subjects)
          Ctrl-C stops everything and deletes the data.
          """,
          site.airflow.offerPages(),
          site.airflow.password(),
          today.minusDays(1),
          today,
          today.plusDays(1));
      Thread.currentThread().join();
    }
  }
}
