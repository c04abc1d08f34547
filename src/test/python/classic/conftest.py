import pytest
from pyspark.sql import SparkSession

import qacluster


@pytest.fixture(scope="package")
def spark():
    builder = (
        SparkSession.builder.master("local[2]")
        .config("spark.ui.enabled", "false")
        .config("spark.ui.showConsoleProgress", "false")
        .config("spark.sql.shuffle.partitions", "2")
    )
    with qacluster.configure(builder).getOrCreate() as session:
        yield session
