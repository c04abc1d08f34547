"""Clusters the documents of the day that has ended, starting from the last published result.

For Airflow 2.4 or later and Airflow 3, with the providers apache-spark and apache-hdfs.
docs/production.md says how far it is tested.

Under ROOT, on the cluster's default file system:
    input/DAY/      the day's files; their producer writes _SUCCESS last
    results/DAY/    the day's result folder
    published/DAY   an empty file, which tells readers that results/DAY passed the check
"""

import inspect
import json
import math
import os
from datetime import date, datetime, timedelta, timezone

from airflow.providers.apache.hdfs.hooks.webhdfs import WebHDFSHook
from airflow.providers.apache.hdfs.sensors.web_hdfs import WebHdfsSensor
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator

try:
    from airflow.sdk import DAG, task
except ImportError:  # Airflow 2
    from airflow.decorators import task
    from airflow.models import DAG

ROOT = os.environ.get("QACLUSTER_ROOT", "/data/qacluster")
JAR = os.environ.get("QACLUSTER_JAR", "/opt/qacluster/qacluster.jar")
MODEL_OPTIONS = ["--model", "dmm", "--k", "20"]
TIMEOUT = timedelta(hours=4)
VECTOR_MODULE = "--add-modules=jdk.incubator.vector"


@task(retries=0)
def choose_day(**context):
    """The day that was asked for, or else the last whole one in UTC before the run.

    Not ds: in Airflow 3 that is the day which has just begun, and a manual run may lack it.
    """
    asked = context["params"]["day"]
    if asked:
        return date.fromisoformat(asked).isoformat()
    fired = context.get("data_interval_end") or context["dag_run"].run_after
    return (fired.astimezone(timezone.utc).date() - timedelta(days=1)).isoformat()


@task
def job_arguments(day):
    """Only earlier days count, so that a rerun of a day is the same job."""
    hdfs = WebHDFSHook()
    folder = f"{ROOT}/published"
    published = hdfs.get_conn().list(folder) if hdfs.check_for_path(folder) else []
    earlier = [other for other in published if other < day]
    paths = ["--input", f"{ROOT}/input/{day}", "--output", f"{ROOT}/results/{day}"]
    start = ["--warm-start", f"{ROOT}/results/{max(earlier)}"] if earlier else []
    return ["fit", *MODEL_OPTIONS, *paths, *start]


@task(retries=0)
def check(day):
    """Stops a result that is whole but useless. Add your own thresholds here."""
    summary = json.loads(WebHDFSHook().read_file(f"{ROOT}/results/{day}/summary.json"))
    if summary["formatVersion"] != 1:
        raise ValueError(f"Unknown formatVersion {summary['formatVersion']}")
    if not math.isfinite(float(summary["energy"])):
        raise ValueError(f"The energy is {summary['energy']}")
    if sum(size > 0 for size in summary["clusterSizes"]) < 2:
        raise ValueError("All documents fell into one cluster")


@task
def publish(day):
    WebHDFSHook().get_conn().write(f"{ROOT}/published/{day}", data=b"", overwrite=True)


def submit_anew():
    """The job resumes by itself. Only providers that would reconnect to it know this argument."""
    known = any(
        "durable" in inspect.signature(kind.__init__).parameters
        for kind in SparkSubmitOperator.__mro__
    )
    return {"durable": False} if known else {}


with DAG(
    dag_id="qacluster_daily",
    schedule="@daily",
    start_date=datetime(2026, 1, 1, tzinfo=timezone.utc),
    catchup=False,
    max_active_runs=1,  # A day starts from the one before.
    params={"day": ""},
    default_args={"retries": 3, "retry_delay": timedelta(minutes=5)},
):
    chosen = choose_day()
    DAY = "{{ ti.xcom_pull(task_ids='choose_day') }}"
    wait = WebHdfsSensor(
        task_id="wait_for_input",
        filepath=f"{ROOT}/input/{DAY}/_SUCCESS",
        mode="reschedule",
        poke_interval=300,
        timeout=12 * 3600,
    )
    arguments = job_arguments(chosen)
    # The master and the deploy mode come from the connection spark_default.
    fit = SparkSubmitOperator(
        task_id="fit",
        name=f"qacluster {DAY}",
        application=JAR,
        java_class="qacluster.cli.Main",
        application_args=arguments,
        conf={
            # These replace the same two settings of spark-defaults.conf.
            "spark.driver.extraJavaOptions": VECTOR_MODULE,
            "spark.executor.extraJavaOptions": VECTOR_MODULE,
            # The job ends itself, since the operator kills a YARN application only if the
            # connection has yarn_resourcemanager_webapp_address. Retries are Airflow's.
            "spark.qacluster.timeout": f"{TIMEOUT.total_seconds():.0f}s",
            "spark.yarn.maxAppAttempts": "1",
        },
        execution_timeout=TIMEOUT + timedelta(minutes=30),  # For a job that waits in a queue.
        **submit_anew(),
    )
    chosen >> wait >> arguments >> fit >> check(chosen) >> publish(chosen)
