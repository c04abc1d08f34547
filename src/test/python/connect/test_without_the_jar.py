import pytest

from qacluster.ml import QaKMeans, QaKMeansModel


def test_the_message_names_the_remedy(server_without_the_jar):
    for action in (QaKMeans, lambda: QaKMeansModel.load("/store/model")):
        with pytest.raises(RuntimeError, match=r"server lacks qacluster's jar.*--jars"):
            action()
