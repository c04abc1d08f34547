"""How a session gets the jar. Each Spark starts in a process of its own."""

import sys
import textwrap
from zipfile import ZipFile

from pyspark.sql import SparkSession

import qacluster
from samples import run

PRELUDE = """
import os, sys, warnings
from pyspark.ml import PipelineModel
from pyspark.sql import SparkSession
import qacluster
from qacluster.ml import QaKMeans, QaKMeansModel

builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")

def kernel(spark):
    rows = spark.sql("SELECT array(CAST(id AS DOUBLE)) AS features FROM range(50)")
    return QaKMeans(k=2).fit(rows).summary.kernel

def refusal(action):
    try:
        action()
    except RuntimeError as error:
        return str(error)
"""


def python(folder, program, **environment):
    return run(sys.executable, "-c", PRELUDE + textwrap.dedent(program), cwd=folder, **environment)


def empty_jar(path):
    ZipFile(path, "w").close()
    return path


def test_the_package_imports_no_spark():
    run(sys.executable, "-c", "import sys, qacluster; assert 'pyspark' not in sys.modules")


def test_the_settings_of_the_site_and_the_user_are_kept(tmp_path):
    (tmp_path / "spark-defaults.conf").write_text(
        f"spark.jars {empty_jar(tmp_path / 'site.jar')}\n"
        "# spark.driver.extraJavaOptions -Dsite=no \\\n"
        "spark.driver.extraJavaOptions = -Dother=1 \\\n    -Dsite=yes\n"
        "spark.executor.extraJavaOptions -Dsite=yes\n"
    )
    program = """
        builder.config("spark.executor.extraJavaOptions", "-Duser=yes")
        spark = qacluster.configure(qacluster.configure(builder)).getOrCreate()
        assert kernel(spark) == "vector"
        assert spark._jvm.System.getProperty("site") == "yes"
        executor = spark.conf.get("spark.executor.extraJavaOptions")
        assert executor.endswith("--add-modules=jdk.incubator.vector -Duser=yes"), executor
        jars = [jar.rpartition("/")[2] for jar in spark.conf.get("spark.jars").split(",")]
        assert jars == ["site.jar", "qacluster.jar"], jars
        """
    python(tmp_path, program, SPARK_CONF_DIR=tmp_path)


def test_the_executors_still_get_the_jars_and_packages_of_pysparks_variable(tmp_path):
    (tmp_path / "ivy.xml").write_text(
        '<ivysettings><settings defaultResolver="here"/><resolvers><filesystem name="here">'
        f'<artifact pattern="{tmp_path}/[module].jar"/></filesystem></resolvers></ivysettings>'
    )
    for name in ("user.jar", "package.jar"):
        empty_jar(tmp_path / name)
    program = """
        builder.config("spark.jars.ivySettings", "ivy.xml").config("spark.jars.ivy", os.getcwd())
        spark = qacluster.configure(builder).getOrCreate()
        assert kernel(spark) == "vector"
        shipped = spark._jsc.sc().listJars().toString()
        for jar in ("user.jar", "package-1.jar", "qacluster.jar"):
            assert jar in shipped, shipped
        """
    arguments = "--jars user.jar --packages some:package:1 pyspark-shell"
    python(tmp_path, program, PYSPARK_SUBMIT_ARGS=arguments)


def test_a_session_without_the_jar_is_told_how_to_get_it(tmp_path):
    program = """
        assert "needs a running Spark session" in refusal(QaKMeans)
        builder.getOrCreate()
        assert "lacks qacluster's jar" in refusal(QaKMeans)
        assert qacluster.jar_path() in refusal(lambda: QaKMeansModel.load("model"))

        spark = qacluster.configure(SparkSession.builder).getOrCreate()
        with warnings.catch_warnings(record=True) as caught:
            # Only Spark 4 adds the Vector API by itself.
            assert kernel(spark) == ("scalar" if spark.version < "4" else "vector")
        told = ["--add-modules" in str(warning.message) for warning in caught]
        assert any(told) == (spark.version < "4")
        """
    python(tmp_path, program)


def test_the_jar_of_another_release_is_refused(tmp_path):
    with ZipFile(qacluster.jar_path()) as ours, ZipFile(tmp_path / "old.jar", "w") as old:
        old.writestr("META-INF/MANIFEST.MF", "Implementation-Version: 0.9.0\n")
        for name in ours.namelist():
            if name.startswith("qacluster/"):
                old.writestr(name, ours.read(name))
    program = """
        builder.config("spark.jars", "old.jar").getOrCreate()
        assert "jar of qacluster 0.9.0" in refusal(QaKMeans)
        """
    python(tmp_path, program)


def test_a_builder_for_a_server_stays_as_it_is():
    builder = SparkSession.builder.remote("sc://127.0.0.1:1")

    assert qacluster.configure(builder)._options == {"spark.remote": "sc://127.0.0.1:1"}
