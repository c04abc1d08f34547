"""Clusters the documents of the day that has ended, starting from the last published result.

For Airflow 2 and 3, with the providers apache-spark and apache-hdfs.
docs/production.md says how to set it up, and how to rerun a day.

Under ROOT, on the cluster's default file system:
    input/DAY/      the day's files; their producer writes _SUCCESS last
    results/DAY/    the day's result folder
    published/DAY   an empty file, which tells readers that results/DAY passed the check
"""

from __future__ import annotations

import inspect
import json
import logging
import math
import os
import re
from contextlib import suppress
from datetime import date, datetime, timedelta
from typing import TYPE_CHECKING, Any

from airflow.providers.apache.hdfs.hooks.webhdfs import WebHDFSHook
from airflow.providers.apache.hdfs.sensors.web_hdfs import WebHdfsSensor
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from pendulum import UTC

try:
    from airflow.sdk import DAG, task
except ImportError:
    if not TYPE_CHECKING:  # Airflow 2. The types are those of Airflow 3.
        from airflow.decorators import task
        from airflow.models import DAG

if TYPE_CHECKING:
    from airflow.sdk import Context

ROOT = os.environ.get("QACLUSTER_ROOT", "/data/qacluster")
JAR = os.environ.get("QACLUSTER_JAR", "/opt/qacluster/qacluster.jar")
MODEL_OPTIONS = ["--model", "dmm", "--k", "20"]
MAX_DRIFT = 0.5  # From here on, a cluster counts as replaced. 1 lets every day pass.
TIMEOUT = timedelta(hours=4)
QUEUE_TIME = timedelta(minutes=30)  # Airflow's own time-out is this much later.
RETRIES = 3
RETRY_DELAY = timedelta(minutes=5)
POKE_INTERVAL = timedelta(minutes=5)

VECTOR_MODULE = "--add-modules=jdk.incubator.vector"


@task(retries=0)
def choose_day(**context: Any) -> str:
    """The day that was asked for, or else the last whole one in UTC before the run.

    Not ds: in Airflow 3 that is the day which has just begun, and a manual run may lack it.
    """
    asked = context["params"]["day"]
    if asked:
        return date.fromisoformat(asked).isoformat()
    fired: datetime = context.get("data_interval_end") or context["dag_run"].run_after
    return (fired.astimezone(UTC).date() - timedelta(days=1)).isoformat()


@task
def job_arguments(day: str) -> list[str]:
    """Only earlier days count, so that a rerun of a day is the same job.

    --overwrite is for a day whose input was corrected. The same job leaves its result alone.
    """
    hdfs = WebHDFSHook()
    folder = f"{ROOT}/published"
    names = hdfs.get_conn().list(folder) if hdfs.check_for_path(folder) else []
    earlier = [name for name in names if re.fullmatch(r"\d{4}-\d\d-\d\d", name) and name < day]
    paths = ["--input", f"{ROOT}/input/{day}", "--output", f"{ROOT}/results/{day}"]
    start = ["--warm-start", f"{ROOT}/results/{max(earlier)}"] if earlier else []
    return ["fit", *MODEL_OPTIONS, *paths, "--overwrite", *start]


def before_fit(context: Context) -> None:
    """Not a part of an earlier task, because a user can clear the fit without that one."""
    withdraw(context["ti"].xcom_pull(task_ids="choose_day"))


class KillableSparkSubmit(SparkSubmitOperator):
    """Newer providers kill a YARN application only by a REST address, which may not be set.

    Their hook can still end spark-submit and run "yarn application -kill".
    """

    def on_kill(self) -> None:
        super().on_kill()
        if self._hook:
            with suppress(FileNotFoundError):  # A site with that address needs no yarn command.
                self._hook.on_kill()


@task(retries=0)
def check(day: str) -> None:
    """Stops a result that is whole but useless. Add your own thresholds here."""
    withdraw(day)  # A day that passed before may fail now.
    summary = json.loads(WebHDFSHook().read_file(f"{ROOT}/results/{day}/summary.json"))
    if summary["formatVersion"] != 1:
        raise ValueError(f"Unknown formatVersion {summary['formatVersion']}")
    if not math.isfinite(float(summary["energy"])):
        raise ValueError(f"The energy is {summary['energy']}")
    if sum(size > 0 for size in summary["clusterSizes"]) < 2:
        raise ValueError("All documents fell into one cluster")
    if "clusterDrift" in summary:
        check_drift(summary)
    elif summary.get("warmStart"):
        logging.getLogger(__name__).warning("The result does not say how far its clusters drifted")


def check_drift(summary: dict[str, Any]) -> None:
    """Clusters count by their size, since small ones come and go on an ordinary day."""
    sizes = summary["clusterSizes"]
    drifts = {entry["cluster"]: entry["drift"] for entry in summary["clusterDrift"]}
    drift = sum(size * drifts[cluster] for cluster, size in enumerate(sizes)) / sum(sizes)
    finding = f"The clusters have drifted by {drift:.2f} since {summary['warmStart']}"
    if drift > MAX_DRIFT:
        raise ValueError(
            f"{finding}, and MAX_DRIFT is {MAX_DRIFT}. The result's report.html shows how."
            " To publish the day all the same, mark this task as a success."
        )
    logging.getLogger(__name__).info(finding)


@task
def publish(day: str) -> None:
    WebHDFSHook().get_conn().write(f"{ROOT}/published/{day}", data=b"", overwrite=True)


def withdraw(day: str) -> None:
    """Readers must not take a result that is being replaced or has yet to pass the check."""
    WebHDFSHook().get_conn().delete(f"{ROOT}/published/{day}")


def submit_anew() -> dict[str, Any]:
    """The job resumes by itself. Only providers that would reconnect to it know this argument."""
    known = any(
        "durable" in inspect.signature(vars(kind)["__init__"]).parameters
        for kind in SparkSubmitOperator.__mro__
        if "__init__" in vars(kind)
    )
    return {"durable": False} if known else {}


with DAG(
    dag_id="qacluster_daily",
    schedule="@daily",
    start_date=datetime(2026, 1, 1, tzinfo=UTC),
    catchup=False,
    max_active_runs=1,  # A day starts from the one before.
    params={"day": ""},
    default_args={"retries": RETRIES, "retry_delay": RETRY_DELAY},
):
    chosen: Any = choose_day()  # Airflow puts a task's result in the place of this reference.
    DAY = "{{ ti.xcom_pull(task_ids='choose_day') }}"
    wait = WebHdfsSensor(
        task_id="wait_for_input",
        filepath=f"{ROOT}/input/{DAY}/_SUCCESS",
        mode="reschedule",
        poke_interval=POKE_INTERVAL.total_seconds(),
        timeout=12 * 3600,
    )
    arguments: Any = job_arguments(chosen)
    # The master and the deploy mode come from the connection spark_default.
    fit = KillableSparkSubmit(
        task_id="fit",
        name=f"qacluster {DAY}",
        application=JAR,
        java_class="qacluster.cli.Main",
        application_args=arguments,
        conf={
            # Not extraJavaOptions, which would replace the site's own.
            "spark.yarn.appMasterEnv.JDK_JAVA_OPTIONS": VECTOR_MODULE,
            "spark.executorEnv.JDK_JAVA_OPTIONS": VECTOR_MODULE,
            # The job ends itself, even if Airflow's worker has died. Retries are Airflow's.
            "spark.qacluster.timeout": f"{TIMEOUT.total_seconds():.0f}s",
            "spark.yarn.maxAppAttempts": "1",
        },
        pre_execute=before_fit,
        execution_timeout=TIMEOUT + QUEUE_TIME,
        **submit_anew(),
    )
    chosen >> wait >> arguments >> fit >> check(chosen) >> publish(chosen)
